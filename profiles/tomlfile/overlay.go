package tomlfile

import (
	"reflect"
	"slices"
)

// Overlay copies to dst exactly those parts of src that the file sets below key,
// so that "" and [] override too. It never writes into a map that dst shares.
func (f *File) Overlay(dst, src reflect.Value, key []string) {
	if !f.Has(key) {
		return
	}
	key = slices.Clip(key)
	switch src.Kind() {
	case reflect.Struct:
		set := f.Children(key...)
		for i := range src.NumField() {
			if name := settingName(src.Type().Field(i)); name != "" && slices.Contains(set, name) {
				f.Overlay(dst.Field(i), src.Field(i), append(key, name))
			}
		}
	case reflect.Map:
		merged := reflect.MakeMap(src.Type())
		for name, value := range dst.Seq2() {
			if src.Len() > 0 {
				merged.SetMapIndex(name, value)
			}
		}
		for name, value := range src.Seq2() {
			element := reflect.New(value.Type()).Elem()
			if old := merged.MapIndex(name); old.IsValid() {
				element.Set(old)
			}
			f.Overlay(element, value, append(key, name.String()))
			merged.SetMapIndex(name, element)
		}
		dst.Set(merged)
	case reflect.Slice:
		if dst.SetZero(); src.Len() > 0 {
			dst.Set(src)
		}
	default:
		dst.Set(src)
	}
}

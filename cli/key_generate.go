package cli

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"sigscope/engine"
	"sigscope/engine/keys"
)

func (a *app) keyGenerate() *cobra.Command {
	c := &cobra.Command{
		Use:   "generate [NAME]",
		Short: "Make a key pair in the form that a provider asks for",
		Long: "Generate writes NAME-private and NAME-public, readable by you alone, and never overwrites a file.\n" +
			"NAME may start with a folder. By default it is the provider's name.",
		Example: "  sigscope key generate -p palmpay\n  sigscope key generate --to pkcs1-pem --bits 4096 staging",
		Args:    arguments(0, 1),
	}
	profile := c.Flags().StringP("profile", "p", "", "the provider or scheme that the pair is for")
	form := c.Flags().String("to", "", "the `FORM`, if not the provider's: "+strings.Join(keys.Forms(), ", "))
	bits := c.Flags().Int("bits", 2048, "the size of an RSA key")
	out := c.Flags().StringP("out", "o", "", "the same as `NAME`")
	completeFlag(c, "profile", a.schemeNames)
	completeFlag(c, "to", keys.Forms)
	c.RunE = func(_ *cobra.Command, args []string) error {
		kind, name, wanted := keys.RSA, "key", ""
		if *profile != "" {
			schemes, err := a.profiles.Schemes(*profile)
			if err != nil {
				return err
			}
			s := schemes[max(0, slices.IndexFunc(schemes, func(s *engine.Scheme) bool { return s.KeyKind() != keys.Secret }))]
			kind, name, wanted = s.KeyKind(), s.ProfileID(), s.Key.Form
		}
		key, err := keys.Generate(kind, *bits)
		if err != nil {
			return err
		}
		return a.writePair(key, cmp.Or(append(args, *out, name)...), cmp.Or(*form, wanted, "pkcs8-pem"))
	}
	return c
}

func (a *app) writePair(key keys.Key, name, form string) error {
	_, wrapping, _ := strings.Cut(form, "-")
	extension := "." + strings.Replace(wrapping, "base64", "txt", 1)
	private, public := name+"-private"+extension, name+"-public"+extension
	if err := writeKey(public, key.PublicHalf(), form); err != nil {
		return err
	}
	if err := writeKey(private, key, form); err != nil {
		return cmp.Or(os.Remove(public), err) // half a pair is of no use
	}
	a.out.table([][]string{
		{private, key.String() + ", " + form + ": keep it to yourself"},
		{public, "its public half: give it to the provider"},
	})
	return nil
}

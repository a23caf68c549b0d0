package cli

import "github.com/spf13/cobra"

func (a *app) workbench() *cobra.Command { return &cobra.Command{Use: "sigscope"} }
func (a *app) code() *cobra.Command      { return &cobra.Command{Use: "code"} }

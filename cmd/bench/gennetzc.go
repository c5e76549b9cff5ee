package main

import "github.com/spf13/cobra"

func genNetzC(*wavOutput) *cobra.Command { return &cobra.Command{Use: "netzc"} }

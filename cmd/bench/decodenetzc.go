package main

import "github.com/spf13/cobra"

func decodeNetzC(*decodeFlags) *cobra.Command { return &cobra.Command{Use: "netzc"} }

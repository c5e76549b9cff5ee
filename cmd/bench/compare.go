package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"radiobench/reports"
)

func compareCommand() *cobra.Command {
	return &cobra.Command{
		Use: "compare DIR DIR", Short: "Show changed verdicts and shrinking margins from one run to another", Args: arguments(2, 2),
		RunE: func(command *cobra.Command, given []string) error {
			a, err := reports.Load(given[0])
			if err != nil {
				return err
			}
			b, err := reports.Load(given[1])
			if err != nil {
				return err
			}
			comparison := reports.Compare(a, b)
			if fmt.Fprint(command.OutOrStdout(), comparison); comparison.Worse() {
				return exitRadioFailed
			}
			return nil
		},
	}
}

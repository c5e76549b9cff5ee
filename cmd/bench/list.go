package main

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"radiobench/suites"
)

func listCommand() *cobra.Command {
	command := &cobra.Command{Use: "list [SUITE]", Short: "List the clauses and how each is covered", Args: arguments(0, 1)}
	asJSON := command.Flags().Bool("json", false, "print an array of {suite, clause, title, kind}")
	command.RunE = func(command *cobra.Command, names []string) error {
		clauses, err := suites.Catalogue(names...)
		if err != nil {
			return err
		}
		if *asJSON {
			return printJSON(command.OutOrStdout(), clauses)
		}
		table := tabwriter.NewWriter(command.OutOrStdout(), 0, 0, 2, ' ', 0)
		fmt.Fprintln(table, "SUITE\tCLAUSE\tKIND\tTITLE")
		for _, c := range clauses {
			if c.Reason != "" {
				c.Title += " (" + c.Reason + ")"
			}
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", c.Suite, c.Clause, c.Kind, c.Title)
			for _, part := range c.Includes {
				fmt.Fprintf(table, "%s\t%s\t%s\t(part of %s)\n", c.Suite, part, c.Kind, c.Clause)
			}
		}
		return table.Flush()
	}
	return command
}

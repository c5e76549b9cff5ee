package main

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"radiobench/fixtures/virtual"
	"radiobench/suites"
)

func defectsCommand() *cobra.Command {
	command := &cobra.Command{Use: "defects [SUITE]", Short: "List the virtual radio's defects and settings", Args: arguments(0, 1)}
	asJSON := command.Flags().Bool("json", false, "print an array of {name, suite, description, fails, settings}")
	command.RunE = func(command *cobra.Command, names []string) error {
		clauses, err := suites.Catalogue(names...)
		if err != nil {
			return err
		}
		other := func(suite string) bool {
			return !slices.ContainsFunc(clauses, func(c suites.Clause) bool { return c.Suite == suite })
		}
		defects := slices.DeleteFunc(virtual.Defects(), func(d virtual.Defect) bool { return other(d.Suite) })
		if *asJSON {
			return printJSON(command.OutOrStdout(), defects)
		}
		table := tabwriter.NewWriter(command.OutOrStdout(), 0, 0, 2, ' ', 0)
		fmt.Fprintln(table, "--defect NAME\tSUITE\tDESCRIPTION\tFAILS")
		for _, d := range defects {
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", d.Name, d.Suite, d.Description, strings.Join(d.Fails, " "))
		}
		fmt.Fprintln(table, "\n--set KEY=VALUE\tSUITE\tDEFAULT\tRANGE\tDESCRIPTION")
		for _, s := range slices.DeleteFunc(virtual.Settings(), func(s virtual.Setting) bool { return other(s.Suite) }) {
			fmt.Fprintf(table, "%s\t%s\t%g\t%g to %g\t%s\n", s.Key, s.Suite, s.Default, s.Min, s.Max, s.Description)
		}
		return table.Flush()
	}
	return command
}

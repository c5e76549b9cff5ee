package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// manualCommand makes one page of every command's help, so that the two cannot differ.
// Cobra's generator would make a page for each command.
func manualCommand() *cobra.Command {
	return &cobra.Command{
		Use: "manual", Short: "Print the manual page, in roff", Args: arguments(0, 0), Hidden: true,
		RunE: func(command *cobra.Command, _ []string) error {
			root := command.Root()
			var page strings.Builder
			fmt.Fprintf(&page, ".TH BENCH 1 \"\" \"%s\"\n.nh\n.ad l\n.SH NAME\nbench \\- %s\n", roff(program()), roff(root.Short))
			fmt.Fprintf(&page, ".SH SYNOPSIS\n.B bench\n.I COMMAND\n[flags]\n.SH DESCRIPTION\n%s\n.SH COMMANDS\n", roff(root.Long))
			describeBelow(&page, root)
			page.WriteString(".SH SEE ALSO\nThe full manual is in share/doc/radiobench, beside the program's folder bin.\n")
			_, err := io.WriteString(command.OutOrStdout(), page.String())
			return err
		},
	}
}

func describeBelow(page io.Writer, parent *cobra.Command) {
	for _, command := range parent.Commands() {
		if !command.IsAvailableCommand() {
			continue
		}
		fmt.Fprintf(page, ".SS \"%s\"\n%s\n", roff(parent.CommandPath()+" "+command.Use), roff(cmp.Or(command.Long, command.Short+".")))
		if command.Example != "" {
			fmt.Fprintf(page, ".PP\n.EX\n%s\n.EE\n", roff(command.Example))
		}
		command.LocalFlags().VisitAll(func(flag *pflag.Flag) { describeFlag(page, flag) })
		// The shells' own pages are long, and only their --help needs them.
		if command.Name() != "completion" {
			describeBelow(page, command)
		}
	}
}

func describeFlag(page io.Writer, flag *pflag.Flag) {
	name := "--" + flag.Name
	if flag.Shorthand != "" {
		name = "-" + flag.Shorthand + ", " + name
	}
	value, usage := pflag.UnquoteUsage(flag)
	if usual := flag.DefValue; usual != "" && usual != "false" && usual != "[]" && usual != "0" {
		usage += " (default " + usual + ")"
	}
	fmt.Fprintf(page, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff(name), roff(value), roff(usage))
}

// roff keeps text from being taken for requests or escapes.
func roff(text string) string {
	return `\&` + strings.NewReplacer(`\`, `\e`, "-", `\-`, `"`, `\(dq`, "'", `\(aq`, "\n\n", "\n.PP\n\\&", "\n", "\n\\&").Replace(strings.TrimRight(text, "\n"))
}

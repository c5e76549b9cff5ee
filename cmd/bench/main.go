// Command bench tests analogue radios against their specifications.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"radiobench/internal/plaintext"
	"radiobench/internal/suggest"
)

// An exitCode is an error that says how the program ends. Any other error is
// wrong usage or an unusable file.
type exitCode int

const (
	exitRadioFailed  exitCode = 1
	exitUsage        exitCode = 2
	exitInconclusive exitCode = 3
)

func (c exitCode) Error() string { return fmt.Sprint("exit code ", int(c)) }

// stoppedBy ends the program with a message and a code other than exitUsage.
type stoppedBy struct {
	error
	code exitCode
}

func main() { os.Exit(int(execute(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))) }

func execute(arguments []string, stdin io.Reader, stdout, stderr io.Writer) exitCode {
	root := group("bench", "A type-approval test bench for analogue radios", "command",
		runCommand(), resumeCommand(), reportCommand(), verifyCommand(), compareCommand(),
		listCommand(), defectsCommand(), genCommand(), decodeCommand(),
		initCommand(), devicesCommand(), checkCommand(), virtualCommand(), selfTestCommand(), probeCommand(),
		sweepCommand(), versionCommand(), manualCommand())
	root.Long = root.Short + `.

Exit codes: 0 pass; 1 the radio failed; 2 wrong usage or an unusable file;
3 inconclusive or incomplete, with no failure.`
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetFlagErrorFunc(explainFlag)
	root.SetArgs(arguments)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	err := root.Execute()
	if code, silent := errors.AsType[exitCode](err); silent || err == nil {
		return code
	}
	fmt.Fprintln(stderr, "bench:", oneLine(err))
	if stopped, ok := errors.AsType[stoppedBy](err); ok {
		return stopped.code
	}
	return exitUsage
}

func oneLine(err error) string { return plaintext.Line(strings.ReplaceAll(err.Error(), "\n", "; ")) }

func init() { cobra.EnableCaseInsensitive = true }

// group is a command whose first argument chooses another. Kind names that argument.
func group(use, short, kind string, commands ...*cobra.Command) *cobra.Command {
	var names []string
	for _, command := range commands {
		if !command.Hidden {
			names = append(names, command.Name())
		}
	}
	g := &cobra.Command{
		Use: use, Short: short, Args: cobra.ArbitraryArgs,
		// A misspelt choice is the fault to report, not the flags that came with it.
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		RunE: func(_ *cobra.Command, arguments []string) error {
			if len(arguments) == 0 {
				return fmt.Errorf("name a %s: %s; --help explains them", kind, strings.Join(names, ", "))
			}
			return suggest.Unknown(kind, arguments[0], names)
		},
	}
	g.AddCommand(commands...)
	return g
}

func explainFlag(command *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	var names []string
	command.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
	typed := "--" + unknown.GetSpecifiedName()
	if short := unknown.GetSpecifiedShortnames(); short != "" {
		typed = "-" + short
	}
	return suggest.Unknown("flag", typed, names)
}

// arguments demands from least to most arguments, and shows the usage otherwise.
func arguments(least, most int) cobra.PositionalArgs {
	return func(command *cobra.Command, given []string) error {
		switch {
		case len(given) < least:
			return fmt.Errorf("an argument is missing; usage: %s", command.UseLine())
		case len(given) > most:
			return fmt.Errorf("unexpected argument %q; usage: %s", given[most], command.UseLine())
		}
		return nil
	}
}

func printJSON[T any](w io.Writer, items []T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(items)
}

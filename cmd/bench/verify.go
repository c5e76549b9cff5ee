package main

import (
	"crypto/ed25519"
	"fmt"

	"github.com/spf13/cobra"

	"radiobench/internal/plaintext"
	"radiobench/reports"
)

// exitNotIntact is the code of a failed check, whatever the radio's verdict.
const exitNotIntact exitCode = 1

func verifyCommand() *cobra.Command {
	command := &cobra.Command{
		Use: "verify DIR", Short: "Check a run's files against its manifest, and work every verdict out again", Args: arguments(1, 1),
	}
	keyFile := command.Flags().String("key", "", "demand a signature by the Ed25519 public key in `FILE`")
	command.RunE = func(command *cobra.Command, given []string) (err error) {
		if err := refuseEmpty(command.Flags(), "key"); err != nil {
			return err
		}
		var trusted ed25519.PublicKey
		if *keyFile != "" {
			if trusted, err = reports.ReadPublicKey(*keyFile); err != nil {
				return err
			}
		}
		v, err := reports.Verify(given[0], trusted)
		if err != nil {
			return err
		}
		say := func(format string, arguments ...any) {
			fmt.Fprintln(command.OutOrStdout(), plaintext.Line(fmt.Sprintf(format, arguments...)))
		}
		for _, problem := range v.Problems {
			say("%s", problem)
		}
		if v.Problems != nil {
			if v.Run != nil && v.Run.Finished.IsZero() && v.Files == 0 {
				say("The run has not finished. `bench resume` goes on with it, and `bench report` seals it as it is.")
			}
			say("NOT INTACT.")
			return exitNotIntact
		}
		say("Intact: %d files are as listed, and the %d measurements give the recorded verdicts.", v.Files, v.Measurements)
		say("Report %s, verdict %s.", v.Run.Reference(), v.Run.Verdict)
		switch {
		case v.Signer == "":
			say("Not signed: that shows no accident has changed it, but not who made it.")
		case trusted == nil:
			say("Signed by the key in the folder, SHA-256 %s. Give the laboratory's own with --key to know whose it is.", v.Signer)
		default:
			say("Signed by the given key, SHA-256 %s.", v.Signer)
		}
		return nil
	}
	return command
}

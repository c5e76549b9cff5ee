package main

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"radiobench/audio/soundcard"
	"radiobench/instruments"
	"radiobench/internal/plaintext"
)

func devicesCommand() *cobra.Command {
	return &cobra.Command{
		Use: "devices", Short: "List the sound cards and serial ports", Args: arguments(0, 0),
		RunE: func(command *cobra.Command, _ []string) error {
			table := tabwriter.NewWriter(command.OutOrStdout(), 0, 0, 2, ' ', 0)
			heading := func(title string, count int, err error) {
				fmt.Fprintln(table, title)
				if err != nil {
					fmt.Fprintln(table, " ", oneLine(err))
				} else if count == 0 {
					fmt.Fprintln(table, "  none found")
				}
			}
			cards, err := soundcard.Devices()
			heading("Sound cards:", len(cards), err)
			for _, card := range cards {
				fmt.Fprintf(table, "  %q\t%d in\t%d out\t%d Hz\t%s\n", card.Name, card.Inputs, card.Outputs, card.NativeRate, plaintext.Line(card.System))
			}
			ports, err := instruments.SerialPorts()
			heading("Serial ports:", len(ports), err)
			for _, port := range ports {
				fmt.Fprintln(table, " ", plaintext.Line(port))
			}
			return table.Flush()
		},
	}
}

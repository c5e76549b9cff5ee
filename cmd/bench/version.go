package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use: "version", Short: "Name this build, as its reports do", Args: arguments(0, 0),
		Run: func(command *cobra.Command, _ []string) {
			sound := "no sound cards (built without PortAudio)"
			if builtWith("portaudio") {
				sound = "sound cards through PortAudio"
			}
			fmt.Fprintf(command.OutOrStdout(), "%s\n%s, %s/%s, %s\n", program(), runtime.Version(), runtime.GOOS, runtime.GOARCH, sound)
		},
	}
}

func builtWith(tag string) bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.ContainsFunc(info.Settings, func(s debug.BuildSetting) bool {
		return s.Key == "-tags" && slices.Contains(strings.Split(s.Value, ","), tag)
	})
}

package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"radiobench/fixtures"
	"radiobench/instruments"
	"radiobench/internal/atomicfile"
	"radiobench/internal/plaintext"
	"radiobench/internal/suggest"
)

type newFile struct {
	name string
	text []byte
}

func initCommand() *cobra.Command {
	command := &cobra.Command{Use: "init [DIR]", Short: "Write a commented profile and declaration to start from", Args: arguments(0, 1)}
	model := command.Flags().String("model", "", "write the built-in model `NAME` instead, to make a similar one from")
	command.RunE = func(command *cobra.Command, given []string) error {
		folder := "."
		if len(given) > 0 {
			folder = given[0]
		}
		files := []newFile{{"lab.toml", fixtures.ExampleProfile()}, {"radio.toml", fixtures.ExampleDeclaration()}}
		next := fmt.Sprintf("Edit both, then run: bench check --bench %s --radio %s", filepath.Join(folder, files[0].name), filepath.Join(folder, files[1].name))
		if command.Flags().Changed("model") {
			file, err := suggest.Find("model", *model, builtInModels(), func(f newFile) string { return strings.TrimSuffix(f.name, ".toml") })
			if err != nil {
				return err
			}
			files, next = []newFile{file}, fmt.Sprintf("Edit it, and name it in the profile: model = %q", file.name)
		}
		if err := writeNew(folder, files); err != nil {
			return err
		}
		for _, file := range files {
			fmt.Fprintln(command.OutOrStdout(), "Wrote", plaintext.Line(filepath.Join(folder, file.name)))
		}
		fmt.Fprintln(command.OutOrStdout(), plaintext.Line(next))
		return nil
	}
	return command
}

func builtInModels() (files []newFile) {
	for _, role := range instruments.Roles() {
		for _, name := range instruments.Models(role) {
			if model, err := instruments.LoadModel(role, name); err == nil && model.Source() != nil {
				files = append(files, newFile{name + ".toml", model.Source()})
			}
		}
	}
	return files
}

// writeNew writes nothing if any of the files is there already.
func writeNew(folder string, files []newFile) error {
	for _, file := range files {
		if _, err := os.Lstat(filepath.Join(folder, file.name)); err == nil {
			return fmt.Errorf("%q is there already and is left as it is; name another folder", filepath.Join(folder, file.name))
		}
	}
	err := os.MkdirAll(folder, 0o777)
	for _, file := range files {
		if err == nil {
			err = writeText(filepath.Join(folder, file.name), file.text)
		}
	}
	return err
}

func writeText(path string, text []byte) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	})
}

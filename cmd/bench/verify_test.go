package main

import (
	"crypto/ed25519"
	"crypto/x509"
	"encoding/pem"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/must"
)

func TestVerifyNamesAnyFileWithAChangedByte(t *testing.T) {
	g, folder, key := NewWithT(t), t.TempDir(), filepath.Join(t.TempDir(), "lab.key")
	der := must.Get(x509.MarshalPKCS8PrivateKey(ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))))
	g.Expect(os.WriteFile(key, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: der}), 0o600)).To(Succeed())
	output(t, "run", "netzb", "--clause", "Anh1-5.1.1", "--keep-audio", "all", "--out", folder)
	output(t, "report", folder, "--reissue", "To be signed.", "--sign", key)
	expectNamed := func(name string) {
		var stdout strings.Builder
		g.Expect(execute([]string{"verify", folder}, nil, &stdout, io.Discard)).To(BeEquivalentTo(1), name)
		g.Expect(strings.Split(stdout.String(), "\n")).To(And(ContainElement(HavePrefix(name+": ")), HaveEach(Or(HavePrefix(name+": "), Not(HaveSuffix(": changed"))))))
	}
	random, files := rand.New(rand.NewPCG(256, 9)), 0
	g.Expect(fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		path := filepath.Join(folder, name)
		whole := must.Get(os.ReadFile(path))
		for _, at := range []int{0, len(whole) - 1, random.IntN(len(whole)), random.IntN(len(whole)), random.IntN(len(whole))} {
			changed := slices.Clone(whole)
			changed[at] ^= 1 << random.IntN(8)
			g.Expect(os.WriteFile(path, changed, 0o600)).To(Succeed())
			expectNamed(name)
		}
		g.Expect(os.Remove(path)).To(Succeed())
		expectNamed(name)
		files++
		return os.WriteFile(path, whole, 0o600)
	})).To(Succeed())
	g.Expect(files).To(BeNumerically(">=", 22))
	g.Expect(string(output(t, "verify", folder))).To(HavePrefix("Intact"))
	g.Expect(os.WriteFile(filepath.Join(folder, "evidence", "added.txt"), nil, 0o600)).To(Succeed())
	expectNamed("evidence/added.txt")
}

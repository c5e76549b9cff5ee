package manifest

import (
	"crypto/ed25519"
	"crypto/x509"
	"encoding/pem"
	"fmt"

	"radiobench/internal/must"
	"radiobench/internal/textfile"
)

// ReadPrivateKey reads PKCS #8 in PEM, as OpenSSL writes it.
func ReadPrivateKey(path string) (ed25519.PrivateKey, error) {
	return readKey[ed25519.PrivateKey](path, x509.ParsePKCS8PrivateKey, "private key without a password; make one with: openssl genpkey -algorithm ed25519 -out lab.key")
}

// ReadPublicKey reads the public half, in PEM.
func ReadPublicKey(path string) (ed25519.PublicKey, error) {
	return readKey[ed25519.PublicKey](path, x509.ParsePKIXPublicKey, "public key; get it with: openssl pkey -in lab.key -pubout -out lab.pub")
}

func readKey[Key ~[]byte](path string, parse func([]byte) (any, error), wanted string) (Key, error) {
	data, err := textfile.Read(path, 1)
	if err != nil {
		return nil, err
	}
	// Whatever is wrong with the file, the advice is the same.
	text, _ := textfile.Decode(data)
	if block, _ := pem.Decode([]byte(text)); block != nil {
		parsed, _ := parse(block.Bytes)
		if key, ok := parsed.(Key); ok {
			return key, nil
		}
	}
	return nil, fmt.Errorf("%q holds no Ed25519 %s", path, wanted)
}

func encodePublic(key ed25519.PrivateKey) []byte {
	return pem.EncodeToMemory(&pem.Block{Type: "PUBLIC KEY", Bytes: must.Get(x509.MarshalPKIXPublicKey(key.Public()))})
}

// Fingerprint is the SHA-256 of a key in DER.
func Fingerprint(key ed25519.PublicKey) string {
	return Digest(must.Get(x509.MarshalPKIXPublicKey(key)))
}

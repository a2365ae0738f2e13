package main

import (
	"testing"

	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/iso2022"
)

func silentJob(t *testing.T) *job {
	t.Helper()
	auto, err := iso2022.Lookup("auto")
	if err != nil {
		t.Fatal(err)
	}
	return &job{Settings: &flags.Settings{Silent: true}, profile: auto}
}

package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

const testdata = "../../testdata"

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"iso2022cat": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 filepath.Join(testdata, "scripts"),
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			dir, err := filepath.Abs(testdata)
			env.Setenv("TESTDATA", dir)
			return err
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// "put FILE QUOTED" writes bytes to a file. QUOTED is spelt like a Go string, with \e for ESC.
			"put": func(ts *testscript.TestScript, _ bool, args []string) {
				ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(unquote(ts, args[1])), 0o666))
			},
			// "holds FILE QUOTED" checks that a file, stdout or stderr has exactly the quoted bytes.
			"holds": func(ts *testscript.TestScript, _ bool, args []string) {
				if got, want := ts.ReadFile(args[0]), unquote(ts, args[1]); got != want {
					ts.Fatalf("got %q, want %q", got, want)
				}
			},
			// "exits STATUS COMMAND..." runs a command, which must fail with the given exit status.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				err := ts.Exec(args[1], args[2:]...)
				if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
					ts.Fatalf("got %v, want exit status %s", err, args[0])
				}
			},
		},
	})
}

func unquote(ts *testscript.TestScript, quoted string) string {
	text, err := strconv.Unquote(`"` + strings.NewReplacer(`\\`, `\\`, `\e`, `\x1b`, `"`, `\"`).Replace(quoted) + `"`)
	ts.Check(err)
	return text
}

package main

import (
	"errors"
	"fmt"
	"os"

	"example.com/iso2022/cmd/iso2022cat/internal/console"
	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/cmd/iso2022cat/internal/output"
	"example.com/iso2022/cmd/iso2022cat/internal/relay"
)

// runProgram runs the command of --run, and returns the exit status. Its messages come at the end, when they can no
// longer spoil the program's screen.
func runProgram(s *flags.Settings, stderr *console.Stderr) int {
	job := relay.Job{Command: s.Command, Profile: s.From.With(s.Options), In: os.Stdin, Out: os.Stdout}
	result, err := relay.Run(job)

	log := &fileLog{name: "output of " + s.Command[0], stderr: stderr, isSilent: s.Silent}
	log.faults, log.firstFault = result.Output.Count, result.Output.First
	log.finish(nil)
	log.name = "input of " + s.Command[0]
	if keys := result.Keys; keys.Count == 1 {
		log.warn("1 character was left out: " + keys.First.Reason())
	} else if keys.Count > 1 {
		log.warn(fmt.Sprintf("%d characters were left out, the first because %s", keys.Count, keys.First.Reason()))
	}

	if err == nil || output.IsClosedPipe(err) {
		return result.Status
	}
	stderr.Warn(err.Error())
	if failure, ok := errors.AsType[*relay.StartError](err); ok {
		return failure.Status()
	}
	return exitFailure
}

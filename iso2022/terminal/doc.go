// Package terminal turns terminal logs and recordings into what a person saw on the screen.
//
//   - [Transcript] writes each line as it finally stood, as text or as a web page.
//   - A [Screen] takes a program's output as writes, and gives the cells that a terminal would show.
//   - [Open] returns a [Recording], which gives its frames, its transcript or its last screen.
//   - A [Player] plays a Recording on a real terminal.
//
// The package tells raw logs, the typescripts of script(1), ttyrec, asciicast and Docker's logs apart by their
// content, and reads them through gzip, bzip2, zstd and xz. The memory that it uses does not grow with the input.
//
// A small log can ask for much time and output. For a log from a stranger, use
// [TranscriptContext] with a deadline, and set Options.MaxOutput.
package terminal

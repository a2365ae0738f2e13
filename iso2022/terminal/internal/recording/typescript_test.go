package recording

import (
	"strings"
	"testing"
)

const isoDate = "2025-03-03 09:10:11+01:00"

// proseAfterScriptsWords has what people and other programs write after "Script started on".
var proseAfterScriptsWords = []string{
	"web01 [PID=4242]", "Monday [USER=bob]", "01/02/2024 10:15:30", "1/2/2024 9:15:30 AM", "SRV-01: 01/02/2024 10:15:30",
	"web 10.20.30.40 1",
	"", "Monday", "Monday at 9:10", "3 March 2025", "03.03.2025", "03.03.25", "host web1", "the 3rd [see below]",
	"Monday, 3 March 2025 at 09:10:11", "03/03/25 at 09:10:11", "Mon Mar  3 09:10:11 2025.",
	"Mon Mar  3 09:10:11 2025 and failed", "Mon Mar  3 09:10:11 CET 2025", "2025-03-03 09:10:11",
	"2025-03-03 09:10:11.123456", "the build host " + isoDate, isoDate + " by cron", isoDate + " [INFO]",
	isoDate + ` [TERM="xterm"] is the first line`, isoDate + ` [COMMAND="ls"] is the first line`,
	isoDate + ` [TERM="xterm" and so on`, "Monday [<name>]", "10.20.30.40", strings.Repeat("and on ", 999),
}

func TestProseIsNotTakenForScriptsOwnLines(t *testing.T) {
	const header, footer = scriptStarted + isoDate + "\n", "\n" + scriptDone + isoDate + "\n"
	for _, prose := range proseAfterScriptsWords {
		for _, text := range []string{scriptStarted + prose + "\nmore [1]\n", scriptStarted + prose + "\r\nmore\r\n"} {
			checkSummary(t, text, Detect, "raw 0x0 "+text)
		}
		// The line ends do not show that these lines are output, because the typescript has bare LFs.
		body := "a\n" + scriptStarted + prose + "\nb\n" + scriptDone + prose + "\n"
		checkSummary(t, header+body+footer, Detect, "typescript 0x0 "+body)
	}
}

func TestTextThatQuotesScriptIsRaw(t *testing.T) {
	const header = scriptStarted + isoDate + ` [TERM="xterm" COLUMNS="80" LINES="24"]` + "\n"
	for _, text := range []string{
		"Script started on Monday", "> " + header, "It wrote: " + header, "Like this:\n" + header + "a\n" + done,
		"> Skript gestartet auf " + isoDate + ` [TERM="xterm"]` + "\n", "job " + isoDate + " [<main>] started\n",
		scriptDone + isoDate + " [<max output size exceeded>]\n", "a\n" + scriptDone + isoDate + "\n",
	} {
		checkSummary(t, text, Detect, "raw 0x0 "+text)
	}
}

func TestTheDatesOfRealScriptsAreKnown(t *testing.T) {
	for _, date := range []string{
		"Mon Mar  3 09:10:11 2025", isoDate, "2025-03-03 09:10:11-0500", "Mon 03 Mar 2025 09:10:11 PM EST",
		"Monday 03 March 2025 09:10:11 AM IST", "March  3, 2025  9:10:11 am CST", "Mo 03 Mär 2025 09:10:11 CET",
		"lun. 03 mars 2025 09:10:11 -03", "pon, 3 mar 2025, 09:10:11", "ma  3. maaliskuuta 2025 09.10.11",
		"ma. 03. mars 2025 kl. 09.10 +0100", "Po\u00a03.\u00a0března\u00a02025,\u00a009:10:11", "2025-03-03T09:10:11 CET",
		"Пн 03 мар 2025 09:10:11", "\xf0\xce 03 \xcd\xc1\xd2 2025 09:10:11", "2025年03月03日 星期一 09时10分11秒",
		"2025\x94N03\x8c\x8e03\x93\xfa 09\x8e\x9e10\x95\xaa11\x95b", "2025년 03월 03일 (월) 오전 09시 10분 11초",
		"Δευ 03 Μάρ 2025 09:10:11 πμ EET", "\u202bدوشنبه ۰۳ مارس ۲۵، ۰۹:۱۰:۱۱\u202c",
	} {
		session := scriptStarted + date + "\na\r\n\n" + scriptDone + date + "\n"
		checkSummary(t, session+session, Detect, "typescript 0x0 a\r\na\r\n")
	}
}

func TestBlanksMayFollowAHeader(t *testing.T) {
	header := scriptStarted + isoDate + ` [COMMAND="ls" TERM="xterm" COLUMNS="80" LINES="24"] ` + "\n"
	checkSummary(t, header+"a\r\n", Detect, "typescript 80x24 a\r\n")
}

func TestAStatedTypescriptMayHaveAnyDate(t *testing.T) {
	checkSummary(t, "Script started on Monday\na\r\n\nScript done on Monday\n", Typescript, "typescript 0x0 a\r\n")
}

func TestOutputThatResemblesScriptsOtherLinesIsKept(t *testing.T) {
	for header, body := range map[string]string{
		scriptStarted + "Mon 03 Mar 2025 09:10:11 PM EST":  "Command: ls\n",
		scriptStarted + "Mon Mar  3 09:10:11 2025":         "a\nCommand exit status: 3\nb\n",
		"Skript gestartet auf " + isoDate + ` [TERM="vt"]`: "Server " + isoDate + " [INFO] up\n",
	} {
		checkSummary(t, header+"\n"+body, Detect, "typescript 0x0 "+body)
	}
}

func TestAVeryLongLineIsNotScriptsOwn(t *testing.T) {
	line := `Script done on 2025-03-03 09:10:11+01:00 [NOTE="` + strings.Repeat("w", 5000) + `"]` + "\n"
	checkSummary(t, "Script started on Mon Mar  3 09:10:11 2025\n"+line, Detect, "typescript 0x0 "+line)
}

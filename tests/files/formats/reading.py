"""Runs the command on files that a test spells in one line each, with | for the end of a row."""
import shlex

from harness import ScratchTest


class ReadingTest(ScratchTest):
    def run_on(self, words, files, status, command="solve --set nondominated --threads 1"):
        """Each key of `files` is a file's name."""
        for name, text in files.items():
            self.write(name, text.replace("|", "\n") + "\n")
        return self.flowfront(*shlex.split(f"{command} {words}"), status=status)

    def assert_points(self, points, words, warning=None, **files):
        """Points are spelled as in "1:5 2:3". There is a warning only if its pattern is given. Returns the log."""
        with self.subTest(words=words, **files):
            done = self.run_on(words, files, 0)
            self.assertEqual(" ".join(":".join(row.split(",")[:-1]) for row in done.stdout.splitlines()[1:]), points)
            if warning:
                self.assertRegex(done.stderr, f"warning: .*{warning}")
            else:
                self.assertNotIn("warning", done.stderr)
            return done.stderr
        return ""

    def assert_refused(self, pattern, words, status=2, **files):
        """Returns the message."""
        with self.subTest(words=words, **files):
            message = self.run_on(words, files, status).stderr.splitlines()[-1]
            self.assertRegex(message, f"error: .*{pattern}")
            return message
        return ""

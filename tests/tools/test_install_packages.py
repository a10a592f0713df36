import os
import shutil

from harness import ROOT, ScratchTest


class InstallPackages(ScratchTest):
    def setUp(self):
        super().setUp()
        if not shutil.which("dpkg-query"):
            self.skipTest("this is not Debian")
        for name, text in ("apt-get", 'echo "$*" >>asked'), ("sudo", 'case $1 in -*) ;; *) "$@" ;; esac'):
            (self.folder / self.write(name, f"#!/bin/sh\n{text}\n")).chmod(0o755)
        self.environment["PATH"] = f"{self.folder}:{os.environ['PATH']}"

    def test_only_missing_packages_are_installed(self):
        self.call(ROOT / "tools/install-packages", "bash", "absent-one", "dpkg", "absent-two")
        update, install = self.read("asked").splitlines()
        self.assertIn("update", update)
        self.assertRegex(install, "install --no-install-recommends absent-one absent-two$")

    def test_nothing_is_asked_if_all_are_there(self):
        self.call(ROOT / "tools/install-packages", "bash", "dpkg")
        self.assertFalse(self.exists("asked"))

"""Uses awb as each kind of package installs it."""

import json
import os
import signal
import subprocess
import sys
import tarfile
import tempfile
import tomllib
import unittest
import zipfile
from pathlib import Path

from installs import IS_WINDOWS, PACKAGES, PATIENCE, Machine

ROOT = Path(__file__).resolve().parents[2]
VERSION = tomllib.loads((ROOT / "Cargo.toml").read_text(encoding="utf-8"))["package"]["version"]
LAUNCHER = f"awb-{VERSION}.tgz"

# Megabytes of every byte that is not ASCII, and of both line ends, in a page that is not UTF-8.
LARGE_PAGE = b"<meta charset=windows-1252>" + (b"<p>" + bytes(range(128, 256)) + b"\r\n\n") * 40_000


class OnNewMachine(unittest.TestCase):
    machine: Machine
    awb: Path

    @classmethod
    def setUpClass(cls) -> None:
        home = cls.enterClassContext(tempfile.TemporaryDirectory(prefix="awb home "))
        cls.machine = Machine.new(Path(home))

    def write(self, name: str, text: str) -> None:
        path = self.machine.home / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text.encode())

    def start(self, *command: str | Path) -> subprocess.Popen[bytes]:
        pipe = subprocess.PIPE
        machine = self.machine
        process = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=pipe, cwd=machine.home, env=machine.environment
        )
        self.enterContext(process)
        self.addCleanup(process.terminate)
        return process

    def finish(self, *command: str | Path, page: bytes = b"") -> subprocess.CompletedProcess[bytes]:
        process = self.start(*command)
        out, errors = process.communicate(page, timeout=PATIENCE)
        return subprocess.CompletedProcess(command, process.returncode, out, errors)

    def output(self, *command: str | Path, page: bytes = b"") -> bytes:
        run = self.finish(*command, page=page)
        self.assertEqual((run.returncode, run.stderr), (0, b""))
        return run.stdout

    def assert_error(self, run: subprocess.CompletedProcess[bytes], words: bytes) -> None:
        self.assertEqual((run.returncode, run.stdout), (2, b""))
        self.assertIn(words, run.stderr)


class Installed(OnNewMachine):
    """What holds however awb was installed. `load_tests` runs it only in the subclasses."""

    def test_the_version_is_that_of_the_crate(self) -> None:
        self.assertEqual(self.output(self.awb, "--version"), f"awb v{VERSION}\n".encode())

    def test_steps_get_their_arguments_as_typed(self) -> None:
        out = self.output(self.awb, "--select", "p", "--set-text", "é  $HOME *", page=b"<P>a")
        self.assertEqual(out.decode(), "<P>é  $HOME *")

    def test_scripts_run(self) -> None:
        self.write("name.js", 'import path from "node:path"; export const name = path.parse(import.meta.filename).name')
        self.write("mark.js", 'export const mark = el => { el.id = "js"; };')
        self.write("mark.ts", 'import { name } from "./name.js"; export const mark = (el: Element) => { el.id = name }')
        self.assertEqual(self.output(self.awb, "mark.js", "mark", page=b"<p>"), b'<p id="js">')
        self.assertEqual(self.output(self.awb, "mark.ts", "mark", page=b"<p>"), b'<p id="name">')

    def test_rules_check_and_mend(self) -> None:
        self.write("views/a.twig", '<p class="ml-2">{{ a }}</p>')
        check = self.finish(self.awb, "--rules", "bootstrap5", "--format", "github", "-f", "views")
        self.assertEqual(check.returncode, 1)
        self.assertIn(b"file=views/a.twig,", check.stdout)
        self.output(self.awb, "--rules", "bootstrap5", "--quiet", "-i", "-f", "views")
        self.assertEqual((self.machine.home / "views/a.twig").read_text(), '<p class="ms-2">{{ a }}</p>')

    def test_a_glob_takes_the_separator_of_the_system_and_a_diff_has_slashes(self) -> None:
        self.write("pages/a.htm", "<p>")
        glob = os.path.join("pages", "*.htm")
        diff = self.finish(self.awb, "--select", "p", "--set-attr", "id=a", "--diff", "--glob", glob, "-f", ".")
        self.assertIn(b"+++ pages/a.htm\n", diff.stdout)

    def test_a_handler_in_rust_says_what_it_needs(self) -> None:
        run = self.finish(self.awb, ROOT / "handlers/card.rs", "transform", page=b"<p>")
        self.assert_error(run, b"install Rust")

    def test_a_link_runs_awb(self) -> None:
        link = self.machine.home / self.output(self.awb, "--link").decode().strip()
        self.assertEqual(self.output(link, "--select", "p", "--rename", "b", page=b"<p>a</p>"), b"<b>a</b>")

    def test_the_exit_tells_no_match_from_an_error(self) -> None:
        self.assertEqual(self.finish(self.awb, "--select", "b", "--print", "text", page=b"<p>").returncode, 1)
        self.assert_error(self.finish(self.awb, "-f", "missing.html"), b"missing.html")

    def test_large_streams_pass_byte_for_byte(self) -> None:
        out = self.output(self.awb, "--select", "meta", "--set-attr", "id=a", page=LARGE_PAGE)
        self.assertTrue(out == LARGE_PAGE.replace(b"1252>", b'1252 id="a">'))

    def test_a_closed_pipe_is_no_error(self) -> None:
        (self.machine.home / "large.html").write_bytes(LARGE_PAGE)
        process = self.start(self.awb, "-f", "large.html")
        assert process.stdout
        assert process.stderr
        self.assertEqual(process.stdout.read(5), b"<meta")
        process.stdout.close()
        self.assertEqual((process.wait(PATIENCE), process.stderr.read()), (0, b""))

    @unittest.skipIf(IS_WINDOWS, "Windows has no /dev/fd")
    def test_a_named_descriptor_is_read(self) -> None:
        self.write("a.html", "<p>a")
        out = self.output("sh", "-c", '"$0" --select p --print text -f /dev/fd/3 3<a.html', self.awb)
        self.assertEqual(out, b"a\n")

    @unittest.skipIf(IS_WINDOWS, "Windows has no signals")
    def test_a_signal_ends_the_server_and_is_passed_on(self) -> None:
        self.write("model/index.html", "<p>a")
        for sent in [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]:
            with self.subTest(sent.name):
                process = self.start(self.awb, "--build", "model", "public", "--serve", "0")
                assert process.stderr
                self.assertTrue(any(b"watching" in line for line in process.stderr))
                process.send_signal(sent)
                # An orphan would hold the pipes open, and this would time out.
                process.communicate(timeout=10)
                self.assertEqual(process.returncode, -sent)


class FromWheel(Installed):
    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        cls.awb = cls.machine.install_wheel()


class FromNpmGlobally(Installed):
    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        cls.awb = cls.machine.install_globally()


class FromNpmInProject(Installed):
    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        cls.awb = cls.machine.install_in_project()

    def test_the_lock_file_installs_again(self) -> None:
        self.machine.npm("ci")
        self.assertIn(b"awb v", self.output(self.awb, "--version"))


class LauncherAlone(OnNewMachine):
    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        cls.awb = cls.machine.install_in_project(LAUNCHER)

    def stand_in(self, script: str) -> None:
        """Puts a script where the launcher looks for the binary, until the test ends."""
        package = self.output("node", "-p", "`awb-${process.platform}-${process.arch}`").decode().strip()
        name = f"node_modules/{package}/awb"
        self.write(name, script)
        (self.machine.home / name).chmod(0o755)
        self.addCleanup(os.remove, self.machine.home / name)

    def test_it_names_the_missing_package(self) -> None:
        self.assert_error(self.finish(self.awb, "--version"), f"the package awb-{sys.platform}-".encode())

    @unittest.skipIf(IS_WINDOWS, "the stand-in is a script")
    def test_it_tells_of_a_binary_that_cannot_start(self) -> None:
        self.stand_in("#!/no/such/loader\n")
        self.assert_error(self.finish(self.awb), b"cannot run")

    @unittest.skipIf(IS_WINDOWS, "Windows has no signals")
    def test_it_dies_as_the_binary_did(self) -> None:
        self.stand_in('#!/bin/sh\nkill -"$1" $$\n')
        self.assertEqual(self.finish(self.awb, "KILL").returncode, -signal.SIGKILL)
        self.assertEqual(self.finish(self.awb, "USR1").returncode, -signal.SIGUSR1)
        self.assertEqual(self.finish(self.awb, "PIPE").returncode, 128 + signal.SIGPIPE)


def manifest_of(package: Path) -> dict[str, object]:
    with tarfile.open(package) as archive:
        manifest = archive.extractfile("package/package.json")
        assert manifest
        return dict(json.load(manifest))


class Archives(unittest.TestCase):
    def test_npm_packages_have_the_licence_and_no_install_script(self) -> None:
        packages = list(PACKAGES.glob("*.tgz"))
        self.assertEqual(len(packages), 2)
        for package in packages:
            with tarfile.open(package) as archive:
                self.assertIn("package/LICENSE", archive.getnames())
            self.assertNotIn("scripts", manifest_of(package))

    def test_the_launcher_depends_on_the_platforms_beside_it(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        command: list[str | Path] = [sys.executable, ROOT / "packaging/build", "--launcher-only", folder]
        self.assertIn(b"no platform's package", subprocess.run(command, check=False, capture_output=True).stderr)
        for name in [f"awb-darwin-arm64-{VERSION}.tgz", f"awb-win32-x64-{VERSION}.tgz", "awb-linux-x64-0.0.0.tgz"]:
            (folder / name).touch()
        subprocess.run(command, check=True, capture_output=True)
        expected = {"awb-darwin-arm64": VERSION, "awb-win32-x64": VERSION}
        self.assertEqual(manifest_of(folder / LAUNCHER)["optionalDependencies"], expected)

    def test_the_wheel_has_the_licence(self) -> None:
        [wheel] = PACKAGES.glob("*.whl")
        with zipfile.ZipFile(wheel) as archive:
            self.assertIn(f"awb-{VERSION}.dist-info/licenses/LICENSE", archive.namelist())


def load_tests(loader: unittest.TestLoader, *_: object) -> unittest.TestSuite:
    cases = [FromWheel, FromNpmGlobally, FromNpmInProject, LauncherAlone, Archives]
    return unittest.TestSuite(map(loader.loadTestsFromTestCase, cases))

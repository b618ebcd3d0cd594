import tomllib

import pytest
from importers.samples import FOR_REXS, PAIR, PART_22, REPORT, as_rtf, data_file, imported, two_stages, zipped
from support import command

import traceable


@pytest.fixture
def model(tmp_path):
    model = two_stages()
    (tmp_path / "box.dat").write_bytes(model.drive(model.shafts[0]).xml())
    return tmp_path / "box.dat"


def test_what_is_missing_is_listed_and_the_status_is_0(model, tmp_path):
    done = command("import", model, "-o", tmp_path / "box.toml")
    assert (done.exit_code, done.stdout) == (0, "")
    assert "  stage_1.Q, stage_2.Q: tolerance class" in done.stderr
    assert (tmp_path / "box.toml").read_text(encoding="utf-8") == command("import", model).stdout
    assert command("import", "-", stdin=model.read_bytes()).stdout.count("[[stage]]") == 2


def test_neither_the_input_nor_a_filled_in_case_is_replaced(model, tmp_path):
    (tmp_path / "box.toml").write_text("my work")
    for output in (model, tmp_path / "box.toml"):
        before = output.read_bytes()
        assert command("import", model, "-o", output).exit_code == 2
        assert output.read_bytes() == before
    with pytest.raises(traceable.InputError, match="overwrite"):
        traceable.import_case(model).write(model)


def test_run_takes_the_file_once_set_supplies_the_rest(model):
    refused = command("run", model)
    assert refused.exit_code == 2
    assert "K_A" in refused.stderr
    done = command("run", model, "--format", "json", *(f"--set={name}={value}" for name, value in FOR_REXS.items()))
    assert done.exit_code == 0
    assert "box.dat: cylindrical_gear" in done.stdout


def test_python_takes_the_file_and_warns_of_what_is_not_taken(tmp_path):
    (file := tmp_path / "a.txt").write_bytes(data_file(PAIR, {"ZP[0].bv": 2}))
    result = traceable.run(file, standard=PART_22)
    assert "axial offset" in result.warnings[-1]
    assert "axial offset" in " ".join(result.render("md", summary=True).decode().split())
    with pytest.warns(UserWarning, match="axial offset"):
        assert traceable.sweep(file, K_A=[1.25, 2])["S_lambda"][0] == pytest.approx(result["S_lambda"])
    assert result["S_lambda"] == pytest.approx(1.66719, rel=1e-3)
    with pytest.raises(traceable.InputError, match="overwrite"):
        result.write(file)


def test_the_other_commands_take_the_file(tmp_path):
    (report := tmp_path / "a.rtf").write_text(as_rtf(REPORT))
    (box := tmp_path / "a.rexsz").write_bytes(zipped({"model": two_stages().xml()}))
    (table := tmp_path / "loads.csv").write_text("K_A\n1\n2\n")
    imported(as_rtf(REPORT), "a.rtf").write(tmp_path / "a.toml")
    assert "a.rtf: [mn]" in command("explain", report, "m_n").stdout
    assert command("diff", report, tmp_path / "a.toml").exit_code == 0
    assert "K_A (application factor) is missing" in command("diff", box, report).stderr
    assert command("batch", report, table, "-o", tmp_path / "out.csv").exit_code == 0
    assert "S_lambda = 0.400" in command("solve", report, "K_A", "S_lambda=0.4").stdout
    assert "`traceable run` computes it" in command("verify", report).stderr


@pytest.mark.parametrize("format", ["text", "md", "html", "json"])
def test_our_sheet_of_a_report_is_not_taken_for_one(format):
    with pytest.raises(traceable.InputError, match="is no KISSsoft"):
        imported(traceable.run(imported(REPORT).case, standard=PART_22).render(format))


def test_an_imported_case_is_not_taken_for_a_report(tmp_path):
    imported(REPORT).write(tmp_path / "case.txt")
    assert traceable.load(tmp_path / "case.txt").to_data() == imported(REPORT).case.to_data()
    assert "a case file already" in command("import", tmp_path / "case.txt").stderr


@pytest.mark.parametrize("title", ['a "b" \\ c', "C:\\new\\a.txt", "x\nstandard = 1\n[inputs]", "'''<b>{{ 7*7 }} # =1"])
def test_names_stay_text(title):
    found = imported(data_file(PAIR, {"calculation.description": title}), 'a"\n\x1b.Z12')
    assert tomllib.loads(found.text).keys() == {"title", "standard", "inputs"}
    assert found.case.headings["title"] == " ".join(title.split())


@pytest.mark.parametrize(
    ("data", "cause"), [(b"", "empty"), (b"%PDF-1.7", "as RTF"), (b"\x00\x01\xff", "is no KISSsoft")]
)
def test_other_files_are_refused(data, cause):
    with pytest.raises(traceable.InputError, match=cause):
        imported(data)


def test_a_file_over_100_mb_is_refused_unread(tmp_path):
    with (tmp_path / "a.rexs").open("wb") as file:
        file.truncate(100_000_001)
    assert "limit of 100 MB" in command("import", tmp_path / "a.rexs").stderr

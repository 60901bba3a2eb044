from audit import build_report
from audit.meaning import tool


def test_modules_with_one_name_are_never_imported_together(write, lean, monkeypatch):
    claims = "".join(f"  {name}: {{links: [{{lean: {name}}}]}}\n" for name in "abc")
    root = write(
        {
            "One.lean": "def size := 1\n",
            "A.lean": "import One\ntheorem a : size = 1 := rfl\n",
            "B.lean": "def size := 2\ntheorem b : size = 2 := rfl\n",
            "C.lean": "import One\ntheorem c : 0 < size := by decide\n",
            "audit.yaml": f"claims:\n{claims}",
        }
    )
    asked, ask = [], tool.ask

    def record(library, modules, request):
        asked.append({module.name for module in modules})
        return ask(library, modules, request)

    monkeypatch.setattr(tool, "ask", record)
    report = build_report(root, kernel=True, lean=str(lean))
    assert asked == [{"A", "C"}, {"B"}]
    files = [report.by_label[label].evidence[0].meaning.reading[0].file for label in "abc"]
    assert files == ["One.lean", "B.lean", "One.lean"]

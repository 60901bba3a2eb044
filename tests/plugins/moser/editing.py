import json


def edit_cells(folder, edit, family="one-delimiter"):
    path = folder / "certificates" / f"{family}.json"
    document = json.loads(path.read_text())
    edit(document["cells"])
    path.write_text(json.dumps(document))

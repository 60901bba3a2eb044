format: 1
title: Small sums
paper: paper.tex
lean: [Sums.lean]
main: thm:main
claims:
  thm:odd-sum:
    summary: Odd numbers sum to a square.
    kind: theorem
    proof: written
    links:
      - lean: odd_sum
      - lean: [odd_sum, even_sum]
        source: paper
        covers: conditional
        note: It assumes 0.10.
  thm:main:
    uses: [no-holes]
    links:
      - {python: "checks.py:squares", timeout: 5}
      - pytest: test_sums.py::test_squares
      - command: [sh, -c, exit 0]
      - {cite: Euclid, covers: partial, note: Book IX.}
  no-holes:
    loose: true
    at: sec:sums
    summary: The Lean has no hole.
    proof: implicit
    links:
      - scan: project
numbers:
  "12345": A year.
gate:
  allowed_axioms: [Sums.choice]

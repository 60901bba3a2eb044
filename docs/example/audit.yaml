format: 1
title: Two small sums
paper: paper.tex
main: thm:main
claims:
  lem:odd-sum:
    links:
      - lean: odd_sum
  lem:harmonic:
    links:
      - python: checks.py:harmonic

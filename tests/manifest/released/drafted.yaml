# Drafted by `audit init`. Give each claim a summary, and uncomment the links that hold.
# A link that backs only a part of its claim needs `covers: partial` and a `note`.
format: 1
title: "Small sums"
paper: paper.tex
# main: [thm:main]

claims:
  thm:odd-sum:
    kind: theorem
    summary: "Odd numbers"
    proof: written
    # links:
    #   - lean: odd_sum  # a similar name

  thm:main:
    kind: theorem
    # summary: One line in your own words.
    proof: written
    uses: [thm:odd-sum]

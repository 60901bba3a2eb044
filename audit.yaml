# The claims of Z. Deng, "Balanced Support Calibrations for Moser's Worm Problem"
# (arXiv:2609.04591), and the evidence for each. The summaries are ours. The judgement of how far
# each link reaches is model-labelled. Names with `source: paper` are in the paper's Lean listing.
# Those with `source: generated` are in the plug-in's library, lean/Moser, or in the Lean that it
# generates from the certificates.
format: 1
title: "Moser's worm problem: the triangular cover of arXiv:2609.04591"
plugins: [moser]
lean: [lean]
main: [thm:unconditional-Bellman]

claims:
  prop:scaling:
    kind: proposition
    summary: A lower bound on escape length, rescaled, gives a cover of all worms.
    proof: written
    links:
      - cite: DengGeneral
        covers: partial
        note: The paper also gives its own argument.
      - lean: Moser.LengthLe.fits_enlarged
        source: generated
        covers: partial
        note: The rescaling. It assumes that curves of length exactly L fit, so it takes no limit.

  prop:quotient:
    kind: proposition
    summary: The best convex cover minimises area over squared escape length.
    proof: written
    uses: [prop:scaling]

  thm:tri-support:
    kind: theorem
    summary: One support inequality an angle decides whether a set fits in a triangle.
    proof: written
    links:
      - cite: DengTriangle
        covers: partial
        note: The paper also gives its own argument.

  cor:iso-support:
    kind: corollary
    summary: The same test, specialised to isosceles triangles.
    proof: implicit
    uses: [thm:tri-support]
    links:
      - lean: Moser.fits_of_support
        source: generated
        covers: partial
        note: One direction, for this triangle alone. Where the inequality fails, a curve fits.

  lem:ledger:
    kind: lemma
    summary: Short suffix sums of balanced vectors bound a path's length from below.
    proof: written
    links:
      - lean: Moser.directed_ledger
        source: generated

  lem:reversal:
    kind: lemma
    summary: Reading balanced vectors backwards leaves the suffix norms as they were.
    proof: written
    links:
      - lean: [Moser.reversed_suffix, Moser.reversal]
        source: generated

  prop:standardize:
    kind: proposition
    summary: A short escape path can be traded for a simple polygonal minimiser.
    proof: written
    uses: [cor:iso-support]
    links:
      - lean:
          - MoserTriangularPlanarUpgrade.deletion_not_longer
          - MoserTriangularPlanarUpgrade.uncrossing_strictly_shorter
          - MoserTriangularPlanarUpgrade.not_minimal_of_crossing
        source: paper
        covers: partial
        note: Two triangle inequalities. Approximation and compactness are in words.
      - lean: Moser.Escapes.exists_standard
        source: generated
        covers: partial
        note: >-
          A polygonal escape path can be made standard, in the library's sense, and no longer. There
          is no minimiser, and no passage from curves.

  prop:bitonic:
    kind: proposition
    summary: A simple path visits the corners of its hull in deque order.
    proof: written
    links:
      - lean: MoserTriangularPlanarUpgrade.first_step_is_hull_edge
        source: paper
        covers: conditional
        note: The first step alone, assuming the criterion for crossing chords.
      - lean: Moser.Frame.no_peak
        source: generated
        covers: partial
        note: >-
          For the library's frames, the times have no peak along the left side of the hull. There is
          no cyclic statement.

  prop:lambda-gap:
    kind: proposition
    summary: A nonconvex minimiser skips a hull edge, and is thin across that edge.
    proof: written
    uses: [cor:iso-support, prop:bitonic]
    links:
      - lean: MoserTriangularPlanarUpgrade.selectedLambdaGap_of_inputs
        source: paper
        covers: conditional
        note: >-
          No evidence for the claim: the first hypothesis says nothing of the path, and no length
          meets the second.
      - cite: TemerevDoria
        covers: partial
        note: The configuration and the estimate are quoted; fitting them is in words.
      - lean: Moser.Standard.exists_frame
        source: generated
        covers: partial
        note: >-
          The points F, M and T, for any standard path that is not flat. The bound on the height is
          not proved, nor that FT is a gap.

  lem:D0-meeting:
    kind: lemma
    summary: Pushed into a corner of the triangle, the path reaches the third side.
    proof: written
    uses: [prop:lambda-gap, loose:triangle, loose:threshold]

  lem:chord-dual:
    kind: lemma
    summary: Projections of successive chords add up to at most the path's length.
    proof: written

  prop:one-sided:
    kind: proposition
    summary: A short path touches the left side before it reaches the gap's far end.
    proof: written
    uses: [lem:chord-dual, lem:D0-meeting, prop:lambda-gap, loose:triangle, loose:threshold]
    links:
      - check: moser.one-sided
        covers: partial
        note: The arithmetic. That five cases are all, and their geometry, is in words.
      - lean:
          - MoserTriangularCertificate.Q_identity
          - MoserTriangularCertificate.anchor_q0_ball
          - MoserTriangularCertificate.anchor_q1_ball
          - MoserTriangularCertificate.anchor_q3_ball
          - MoserTriangularCertificate.anchor_positive_coefficient
          - MoserTriangularCertificate.dangerous_order_margin
          - MoserTriangularCertificate.anchor_third_ball
          - MoserTriangularCertificate.anchor_third_positive
          - MoserTriangularCertificate.third_order_margin
          - MoserTriangularCertificate.elementary_tail_margin
        source: paper
        covers: partial
        note: The scalar inequalities alone.
      - lean: [Moser.duals_short, Moser.one_sided_margins]
        source: generated
        covers: partial
        note: The scalar inequalities alone.
      - lean: Moser.Frame.le_M
        source: generated
        covers: partial
        note: >-
          The conclusion, by another argument. It is stated for the library's frames, and not for
          the paper's normalised minimiser.

  cor:reflected-far:
    kind: corollary
    summary: By symmetry, each anchor is on the right side in time of the far gap end.
    proof: written
    uses: [prop:one-sided]
    links:
      - lean: Moser.Frame.le_M
        source: generated
        covers: partial
        note: >-
          Every contact of the left anchor is visited by the time of M. It is stated for the
          library's frames, and the right side is its mirror image.

  lem:weak-fan-order:
    kind: lemma
    summary: Around the hull, the anchors lie between the gap's ends and the top.
    proof: written

  lem:anchored-sweep:
    kind: lemma
    summary: With both anchors inside, only a prefix and a suffix of the fan move.
    proof: written
    uses: [prop:bitonic, lem:weak-fan-order]
    links:
      - lean: MoserTriangularPlanarUpgrade.ThreePhaseSweep.anchors_force_central
        source: paper
        covers: conditional
        note: Assumes the three phases, and stops before the prefix and the suffix.

  lem:delimiter-gap:
    kind: lemma
    summary: A late right anchor forces a second skipped edge, of bounded slope.
    proof: written
    uses: [prop:bitonic, loose:triangle]
    links:
      - lean: MoserTriangularPlanarUpgrade.right_delimiter_temporal_order
        source: paper
        covers: conditional
        note: Assumes the separation step, which carries the geometry.
      - lean: MoserTriangularPlanarUpgrade.delimiter_cosine_identity
        source: paper
        covers: partial
        note: One identity of rationals.
      - lean: Moser.Frame.exists_delimiter
        source: generated
        covers: partial
        note: The mirror image of what it gives for cor:left-delimiter, with the same limits.

  cor:left-delimiter:
    kind: corollary
    summary: An early left anchor forces the mirror image of that edge.
    proof: written
    uses: [lem:delimiter-gap]
    links:
      - lean: Moser.Frame.exists_delimiter
        source: generated
        covers: partial
        note: >-
          Two contacts of one normal, on either side of F in time, for the library's frames. That
          they form a gap is not stated. It assumes that every contact of the anchor is early, where
          the paper assumes it of one.

  lem:fan-ledger-interface:
    kind: lemma
    summary: With both anchors inside, the twelve vectors come in one of 25 orders.
    proof: written
    uses: [lem:anchored-sweep, lem:ledger, lem:reversal, loose:cross-products]
    objection:
      note: >-
        Model-labelled: a gap in the written proof, with a repair. The proof takes the contacts
        before F to come in reverse fan order, but a standard path may start among them, which gives
        256 orders and not 25. Our example is no minimiser, so it refutes that step and not the
        lemma as worded. All 256 orders meet the paper's radius (loose:all-inner-orders), so the
        main theorem stands.
      check: moser.unlisted-order

  lem:exact-ledger:
    kind: lemma
    summary: In all 25 orders, each suffix sum is shorter than 27131/25000.
    proof: written
    uses: [loose:norm-table, loose:enclosures]
    links:
      - check: moser.ledger
      - lean: MoserTriangularCertificate.ledger_arithmetic_certificate
        source: paper
        covers: partial
        note: Bounds 13 given numbers, and does not derive them from the vectors.
      - lean: Moser.Inner.ledger
        source: generated

  thm:one-delimiter:
    kind: theorem
    summary: With one anchor outside, the path is at least 0.96717 long.
    proof: written
    uses: [finite:one-delimiter, cor:iso-support, lem:ledger, prop:bitonic, lem:delimiter-gap,
           loose:delimiter-rows, loose:enclosures]
    links:
      - check: moser.one-delimiter
        covers: partial
        note: The finite part alone.
      - lean: [Moser.Frame.one_delimiter, Moser.oneDelimiter]
        source: generated
        covers: partial
        note: >-
          The bound for the library's frames, and the finite part that it assumes. An anchor counts
          as outside only if all its contacts are, which is narrower than the paper's hypothesis.

  thm:two-delimiter:
    kind: theorem
    summary: With both anchors outside, the path is at least 0.96717 long.
    proof: written
    uses: [finite:two-delimiter, cor:iso-support, lem:ledger, lem:reversal, prop:bitonic,
           lem:delimiter-gap, cor:left-delimiter, loose:delimiter-rows, loose:enclosures,
           loose:symmetry]
    links:
      - check: moser.two-delimiter
        covers: partial
        note: The finite part alone.
      - lean: [Moser.Frame.two_delimiters, Moser.twoDelimiter]
        source: generated
        covers: partial
        note: >-
          The bound for the library's frames, and the finite part that it assumes. An anchor counts
          as outside only if all its contacts are, which is narrower than the paper's hypothesis.

  thm:unconditional-Bellman:
    kind: theorem
    summary: No path shorter than D escapes the triangle.
    proof: written
    uses: [prop:standardize, prop:lambda-gap, cor:iso-support, lem:ledger, lem:reversal,
           cor:reflected-far, lem:fan-ledger-interface, lem:exact-ledger, lem:delimiter-gap,
           cor:left-delimiter, thm:one-delimiter, thm:two-delimiter, loose:mass,
           loose:balanced-rows, loose:threshold]
    links:
      - lean: [Moser.bellman, Moser.reals]
        source: generated
        note: >-
          Every curve shorter than D fits into the open triangle, over any complete ordered field.
          The second theorem constructs such a field.
      - check: moser.threshold
        covers: partial
        note: The value of D alone.

  cor:unconditional-cover:
    kind: corollary
    summary: A triangle of area below 0.257884 covers every worm.
    proof: written
    uses: [prop:scaling, thm:unconditional-Bellman, loose:triangle]
    links:
      - lean: [Moser.cover, Moser.areaOfCover, Moser.reals]
        source: generated
        note: >-
          The enlarged triangle holds every curve of length 1, and has this area. The bounds on the
          two infima follow by their definitions, and are not stated in Lean.
      - check: moser.area
        covers: partial
        note: The area alone.
      - lean:
          - MoserTriangularCertificate.area_identity
          - MoserTriangularCertificate.area_lt_0257884
        source: paper
        covers: partial
        note: The area, from given fractions.
      - lean: Moser.cover_area
        source: generated
        covers: partial
        note: The area, as a quotient of rationals.

  thm:polygon-circuits:
    kind: theorem
    summary: Triples of normals decide whether a set can be shifted into a polygon.
    proof: written

  thm:body-circuits:
    kind: theorem
    summary: Pairs and triples of directions decide the same for any convex body.
    proof: written

  prop:E-Sigma:
    kind: proposition
    summary: Escape length is the reciprocal of the largest scale that a worm needs.
    proof: written
    uses: [prop:quotient]

  prop:dense-worm-hierarchy:
    kind: proposition
    summary: Covers of ever more worms from a dense list approach the convex optimum.
    proof: written

  loose:triangle:
    loose: true
    at: eq:ABC
    summary: The triangle's area and slopes are the stated rationals.
    links:
      - check: moser.triangle
      - lean:
          - MoserTriangularCertificate.geometry_identity
          - MoserTriangularCertificate.rho_gt_five_twelfths
          - MoserTriangularCertificate.A_gt_b
          - MoserTriangularCertificate.kappa_pos
          - MoserTriangularCertificate.A_eq_kappa_div_rho
          - MoserTriangularCertificate.rho_kappa_unit
        source: paper
        covers: partial
        note: Relates given fractions, and does not derive them from the angle.
      - lean: Moser.triangle
        source: generated
        covers: partial
        note: The rational identities, without the angle.

  loose:threshold:
    loose: true
    at: eq:D
    summary: D is the mass B* over the ledger's radius, and is below 1.
    uses: [loose:mass]
    links:
      - check: moser.threshold
      - lean:
          - MoserTriangularCertificate.DR_eq_mass_div_radius
          - MoserTriangularCertificate.DR_lt_one
        source: paper
        covers: partial
        note: Takes B* as a given fraction.
      - lean: Moser.threshold_eq
        source: generated

  loose:mass:
    loose: true
    at: eq:Bmass
    summary: The four sources have the stated mass B*.
    links:
      - check: moser.mass
      - lean: Moser.supportMass_eq
        source: generated

  loose:balanced-rows:
    loose: true
    at: eq:balance-family
    summary: The three vectors of each of the four sources cancel.
    links:
      - check: moser.balanced-rows

  loose:cross-products:
    loose: true
    at: eq:cyclic-vectors
    summary: The eleven cross products around the fan are positive, as stated.
    links:
      - check: moser.cross-products

  loose:norm-table:
    loose: true
    at: tab:norms
    summary: The 275 suffix sums have the 13 tabulated norms and multiplicities.
    links:
      - check: moser.norm-table

  loose:all-inner-orders:
    loose: true
    at: lem:exact-ledger
    summary: >-
      Our repair, which the paper does not state: in all 256 inner orders, each suffix sum is
      shorter than 27131/25000.
    links:
      - check: moser.all-inner-orders
      - lean: Moser.Inner.suffix_short
        source: generated
        note: Any order of each side, with the smaller radius 1.085239.

  loose:delimiter-rows:
    loose: true
    at: eq:fixed-delimiter-rows
    summary: The fixed and moving rows of the delimiter ledgers cancel, and R exceeds D.
    links:
      - check: moser.delimiter-rows
      - lean: Moser.target_margin
        source: generated
        covers: partial
        note: That R exceeds D.
      - lean: [Moser.isRow_rows, Moser.IsRow.sum_eq]
        source: generated
        covers: partial
        note: That the six rows cancel.

  loose:enclosures:
    loose: true
    at: eq:two-sided-root
    summary: The root of 625565 and the largest half-angle obey their rational bounds.
    links:
      - check: moser.enclosures
      - lean:
          - MoserTriangularCertificate.sqrt625565_lt
          - MoserTriangularCertificate.sqrt625565_gt
        source: paper
        covers: partial
        note: The root alone.
      - lean: [Moser.IsRoot.bounds, Moser.root_margins, Moser.tStar_lt_tHat]
        source: generated

  finite:one-delimiter:
    loose: true
    at: thm:one-delimiter
    summary: For each parameter and each of 512 orders, some calibration works.
    links:
      - check: moser.one-delimiter
      - lean: Moser.oneDelimiter
        source: generated

  finite:two-delimiter:
    loose: true
    at: thm:two-delimiter
    summary: For each pair of parameters and each of 4096 orders, some calibration works.
    links:
      - check: moser.two-delimiter
      - lean: Moser.twoDelimiter
        source: generated

  loose:symmetry:
    loose: true
    at: thm:two-delimiter
    summary: Reflection with time reversal permutes the 4096 orders and keeps norms.
    links:
      - check: moser.symmetry

  loose:original-cells:
    loose: true
    at: app:verifier
    summary: >-
      The paper's own files hold 1540 intervals and 1504 rectangles that pass. The files and their
      replay program were not available, so these counts are unchecked. The certificates here are
      independent ones.

  loose:marked-z:
    loose: true
    at: sec:branches
    summary: The marked-Z quotient is the stated surd, and is below 0.257878.
    links:
      - check: moser.marked-z
      - lean: MoserTriangularCertificate.markedZ_lt_0257878
        source: paper
        covers: partial
        note: Bounds the given surd, and does not derive it.

  loose:five-rank:
    loose: true
    at: app:order-audit
    summary: Five ranks meet both far inequalities and still break a near one.
    links:
      - check: moser.five-rank

  loose:endpoint-ledger:
    loose: true
    at: app:lean
    summary: The fixed endpoint ledger is balanced, with all suffix norms below 1.
    links:
      - check: moser.endpoint-ledger
      - lean:
          - MoserTriangularCertificate.DelimiterLedger.balanced
          - MoserTriangularCertificate.DelimiterLedger.all_suffix_normSq_lt_one
        source: paper

  loose:no-holes:
    loose: true
    at: app:lean
    summary: The paper's Lean uses no sorry, admit, axiom or native_decide.
    links:
      - scan: paper

numbers:
  "0.27524": An upper bound from the literature (Norwood, Poole and Laidacker).
  "0.270911861": An upper bound from the literature (Wang).
  "0.260437": A nonconvex cover from the literature (Norwood and Poole).
  "0.26007": A nonconvex cover from the literature (Ploymaklam and Wichiramala).
  "0.261799": The area pi/12 of the sector, truncated.
  "0.260956": A cover from the literature (Wichiramala and Panraksa).
  "0.227498": A lower bound from the literature (Khandhawit and Sriswasdi).
  "0.232239": A lower bound from the literature (Khandhawit, Pagonakis and Sriswasdi).
  "0.257882": A numerical candidate from the literature (Gibbs).
  "0.257856": A numerical candidate from the literature (Gibbs).

gate:
  paths: [lean]
  exceptions:
    - rule: skipped-kernel
      declaration: Audit.Probe.addBlock
      reason: >-
        The probe adds a constant first and replays it in a task of its own, so that the replay
        runs on all cores. A module is accepted only when all those tasks succeed.

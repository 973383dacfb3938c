(** The checker for cylinders as a whole. Its trees split the lengths of a case's links.

    tree         a split of one link's range at a value, or a leaf with a mean
    case_proof   a case's right slots, its grid, the upper ends of its first box, and its tree;
                 values and ends count in ticks of 1/grid
    first_box    gives each link the range from its least width to its upper end
    is_longest   the test that no edge in the cylinder can be longer than such an upper end
    accepts      the test that each group proves all its cases *)

From Coq Require Import Bool List Reals ZArith QArith Lra Lia Psatz.
From StripTsp Require Import Lists Numbers Cases CaseFacts Edges CylinderSpace Cylinder Widths Means.
From StripTsp Require Export Certificates.
Open Scope R_scope.

(** ** Trees *)

Inductive tree := Split (link : edge) (value : Z) (lower upper : tree) | Leaf (m : mean).

Definition narrow (link : edge) (part : range -> range) : box -> box :=
  map (fun '(e, r) => (e, if same_edge link e then part r else r)).

Fixpoint check_tree (check_leaf : box -> mean -> bool) (cell : box) (t : tree) : bool :=
  match t with
  | Split link value lower upper =>
      check_tree check_leaf (narrow link (fun r => (fst r, value)) cell) lower &&
      check_tree check_leaf (narrow link (fun r => (value, snd r)) cell) upper
  | Leaf m => check_leaf cell m
  end.

Lemma inside_narrow len link part cell : (forall r, within r (len link) -> within (part r) (len link)) ->
  inside len cell -> inside len (narrow link part cell).
Proof.
  intros Hpart Hinside. apply Forall_map. revert Hinside. apply Forall_impl. intros [e r]. simpl.
  destruct (same_edge link e) eqn:Hsame; [|easy]. apply same_edge_equal in Hsame as <-. apply Hpart.
Qed.

(** Every point of an accepted tree's box lies in the box of an accepted leaf. *)
Lemma some_leaf check_leaf len t : forall cell, check_tree check_leaf cell t = true -> inside len cell ->
  exists part m, check_leaf part m = true /\ inside len part.
Proof.
  induction t as [link value lower IHlower upper IHupper|m]; [|eauto].
  intros cell [Hlower Hupper]%andb_prop Hinside. destruct (Rle_or_lt (len link) (IZR value)).
  - apply (IHlower _ Hlower), inside_narrow; [|easy]. unfold within. simpl. intros r. lra.
  - apply (IHupper _ Hupper), inside_narrow; [|easy]. unfold within. simpl. intros r. lra.
Qed.

(** ** The first box *)

Definition first_box (grid : positive) (links : list edge) (uppers : list Z) : box :=
  map (fun '(e, upper) => (e, (least_width e * Zpos grid, upper)%Z)) (combine links uppers).

Definition is_longest (varies : nat -> bool) (grid : positive) (squared_diameter : Q) (link : edge * range) :=
  let '(e, (_, upper)) := link in
  let (width, denominator) := (greatest_width varies e, Zpos (Qden squared_diameter)) in
  ((0 <=? upper) &&
   (Zpos (grid * grid) * (width * width * denominator + Qnum squared_diameter)
    <=? upper * upper * denominator))%Z.

Lemma in_first_box last varies grid squared_diameter dimension diameter spot links uppers :
  Q2R squared_diameter = diameter ^ 2 -> (forall i, cylinder dimension diameter (spot i)) ->
  spaced last varies (fun i => x (spot i)) -> (forall i j, In (i, j) links -> (i <= j <= last)%nat) ->
  forallb (is_longest varies grid squared_diameter) (first_box grid links uppers) = true ->
  inside (ticks grid spot) (first_box grid links uppers).
Proof.
  intros Hdiameter Hspots Hspaced Hlinks Hlongest. apply Forall_forall. intros link Hlink.
  apply (proj1 (forallb_forall _ _) Hlongest) in Hlink as Hupper.
  apply in_map_iff in Hlink as ([[i j] upper] & <- & Hrange%in_combine_l%Hlinks).
  apply andb_prop in Hupper as [Hsign%Z.leb_le%IZR_le Hupper%Z.leb_le%IZR_le].
  pose proof (width_between _ _ _ Hspaced i j Hrange) as Hwidth.
  pose proof (IZR_le _ _ (Nat2Z.is_nonneg _) : 0 <= IZR (least_width (i, j))) as Hleast.
  pose proof (squared_span spot (i, j)) as Hspan.
  pose proof (squared_distance_nonnegative (across (spot i)) (across (spot j))) as Hnear.
  pose proof (across_at_most _ _ _ _ (Hspots i) (Hspots j)) as Hfar.
  pose proof (IZR_positive grid) as Hgrid. pose proof (IZR_positive (Qden squared_diameter)) as Hdenominator.
  unfold within, ticks. cbn [fst snd] in *. rewrite mult_IZR. split.
  - enough (IZR (least_width (i, j)) <= span spot (i, j)) by nra. apply le_by_squares; [apply sqrt_pos|nra].
  - set (width := greatest_width varies (i, j)) in *.
    assert (Hlength : span spot (i, j) ^ 2 <= IZR width ^ 2 + Q2R squared_diameter) by nra.
    rewrite Pos2Z.inj_mul, !mult_IZR, plus_IZR, !mult_IZR in Hupper.
    replace (IZR (Qnum _)) with (Q2R squared_diameter * IZR (Zpos (Qden squared_diameter))) in Hupper
      by (unfold Q2R; field; lra).
    apply le_by_squares; [easy|]. apply (Rmult_le_reg_r _ _ _ Hdenominator).
    apply (Rmult_le_compat_l _ _ _ (pow2_ge_0 (IZR (Zpos grid)))) in Hlength.
    apply (Rmult_le_compat_r _ _ _ (Rlt_le _ _ Hdenominator)) in Hlength. lra.
Qed.

(** ** Certificates *)

Record case_proof := Case { right_slots : list slot; grid : positive; uppers : list Z; case_tree : tree }.

Notation group := (group_of case_proof).

Definition gap_varies (sp : spacing) (slots : list slot) (k : nat) : bool :=
  match nth_error slots k with Some s => (widest_gap sp s =? 2)%Z | None => false end.

Definition check_case (c : claim) (lefts rights : list slot) (p : case_proof) : bool :=
  let slots := rev lefts ++ rights in
  let varies := gap_varies (x_spacing c) slots in
  let squared_diameter := Qmake (Zpos (square_numerator c)) (square_denominator c) in
  let cell := first_box (grid p) (link_edges lefts rights (original (tonicity c))) (uppers p) in
  let check_leaf :=
    check_mean (tonicity c) (length slots) varies (link_edges lefts rights) (grid p) squared_diameter in
  forallb (is_longest varies (grid p) squared_diameter) cell && check_tree check_leaf cell (case_tree p).

Definition accepts (c : claim) : list group -> bool := proves_groups (tonicity c) right_slots (check_case c).

(** Shards may be checked one at a time. *)
Lemma accepts_app c groups groups' :
  accepts c groups = true -> accepts c groups' = true -> accepts c (groups ++ groups') = true.
Proof. apply proves_groups_app. Qed.

Lemma configuration_spaced sp region lefts rights spot : configuration sp region lefts rights spot ->
  spaced (length (rev lefts ++ rights)) (gap_varies sp (rev lefts ++ rights)) (fun i => x (spot i)).
Proof.
  intros [_ Hspaced] k Hk%nth_error_Some. unfold gap_varies. specialize (Hspaced k).
  destruct (nth_error _ k) as [s|]; [|easy]. specialize (Hspaced s eq_refl). now destruct sp, s.
Qed.

(** The checker is sound: an accepted certificate proves the case analysis in every dimension. *)
Theorem checker_sound c groups dimension : accepts c groups = true -> has_every_group c groups = true ->
  case_analysis (tonicity c) (x_spacing c) (cylinder dimension (claimed_width c)).
Proof.
  intros Haccepts Hgroups lefts rights Hcase spot Hspot.
  destruct (every_case_proved _ _ _ _ _ _ Hgroups Haccepts Hcase) as [p [Hlongest Htree]%andb_prop].
  pose proof (spots_in_region _ _ _ _ _ Hspot) as Hinside. apply configuration_spaced in Hspot as Hspaced.
  assert (Hdiameter : Q2R (Qmake (Zpos (square_numerator c)) (square_denominator c)) = claimed_width c ^ 2).
  { symmetry. apply pow2_sqrt, Rlt_le, Rdiv_lt_0_compat; apply IZR_positive. }
  apply (in_first_box _ _ _ _ _ _ _ _ _ Hdiameter Hinside Hspaced) in Hlongest.
  2: { intros i j. apply (link_edges_in_range _ _ _ _ _ _ Hcase), original_reconnects. }
  destruct (some_leaf _ _ _ _ Htree Hlongest) as (part & m & Hleaf & Hpart).
  destruct (check_mean_sound _ _ _ _ _ _ _ _ _ Hdiameter Hinside Hspaced _ _ Hleaf Hpart)
    as (r & Hr & Hshorter).
  exists r. split; [easy|]. left. now rewrite !links_cost_edges.
Qed.

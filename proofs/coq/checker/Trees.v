(** Rules [tree], [mirror] and [split]: a tree proves a box.

    tree           a mirror, a split, or a leaf with a route, its pins and its last rule
    reflected      a valuation mirrored in the middle of the strip
    below, above   the two parts into which a split cuts a box
    wins           said of a route whose excess is negative, or is 0 while a link stays on its side
    check_tree     the test of a tree on a box *)

From Coq Require Import Bool List Reals ZArith Lra Lia.
From StripTsp Require Import Lists Numbers Cases CaseFacts Boxes Lengths Terms Bound Pin Exact.
Import ListNotations.
Open Scope R_scope.

Inductive ending := ByBound | ByExact.

Inductive tree :=
| Mirror (point : nat) (lower : tree)
| Split (v : variable) (value : Z) (lower upper : tree)
| Leaf (r : route) (pins : list (variable * face)) (rule : ending).

(** Heights count from the middle of the strip, so reflection negates them. *)
Definition reflected (val : valuation) : valuation := fun v => if v then - val v else val v.

Definition is_own_mirror (cell : box) : bool := forallb (fun r => - fst r =? snd r)%Z (heights cell).

(** Such a box holds the reflections of its points. *)
Lemma reflected_inside cell val : is_own_mirror cell = true -> inside cell val -> inside cell (reflected val).
Proof.
  intros Hmirror Hinside [i|i]; [|apply Hinside]. specialize (Hinside (Height i)). unfold within in *.
  assert (Hrange : (- fst (range_of cell (Height i)) = snd (range_of cell (Height i)))%Z).
  { destruct (nth_in_or_default i (heights cell) (0, 0)%Z) as [Hin|Hpast].
    2: now change (range_of cell (Height i) = (0, 0)%Z) in Hpast; rewrite Hpast.
    now apply Z.eqb_eq, (proj1 (forallb_forall _ _) Hmirror). }
  rewrite <- Hrange, opp_IZR in *. unfold reflected. lra.
Qed.

(** Reflection keeps all lengths. *)
Lemma reflected_excess a b terms val : excess a b terms (reflected val) = excess a b terms val.
Proof.
  apply total_eq. intros [added e] _. unfold edge_length, norm.
  change (edge_width (reflected val)) with (edge_width val). unfold edge_rise, reflected. do 2 f_equal. ring.
Qed.

Definition below (v : variable) (value : Z) (cell : box) : box :=
  restrict v (fst (range_of cell v), value) cell.
Definition above (v : variable) (value : Z) (cell : box) : box :=
  restrict v (value, snd (range_of cell v)) cell.

(** The lower part has the points up to the value. *)
Lemma inside_below v value cell val :
  inside cell val -> val v <= IZR value -> inside (below v value cell) val.
Proof. intros Hinside Hle. apply (inside_restrict _ _ _ val); try easy. split; [apply Hinside|easy]. Qed.

(** The upper part has the others. *)
Lemma inside_above v value cell val :
  inside cell val -> IZR value <= val v -> inside (above v value cell) val.
Proof. intros Hinside Hge. apply (inside_restrict _ _ _ val); try easy. split; [easy|apply Hinside]. Qed.

Section Trees.
Variables (T : nat) (a b scale : positive) (planes : plane_finder).
Hypothesis planes_cover : finds_covers a b scale planes.

(** The terms of g for each route. *)
Variable terms_of : route -> list term.

Fixpoint check_leaf (cell : box) (terms : list term) (r : route) (pins : list (variable * face))
  (rule : ending) :=
  match pins, rule with
  | (v, f) :: pins, _ =>
      grows_toward a b scale cell terms v f && check_leaf (pinned cell v f) terms r pins rule
  | [], ByBound => bound planes cell terms
  | [], ByExact => exact a b scale cell terms (has_uncrossed_link r)
  end.

Fixpoint check_tree (cell : box) (t : tree) : bool :=
  match t with
  | Mirror i lower => is_own_mirror cell && check_tree (below (Height i) 0 cell) lower
  | Split v value lower upper =>
      check_tree (below v value cell) lower && check_tree (above v value cell) upper
  | Leaf r pins rule => enters_each_path T r && check_leaf cell (terms_of r) r pins rule
  end.

Definition wins (terms : list term) (r : route) (val : valuation) : Prop :=
  excess a b terms val < 0 \/ excess a b terms val <= 0 /\ has_uncrossed_link r = true.

(** Pins only raise g, and the last rule bounds it. *)
Lemma check_leaf_sound terms r rule pins : forall cell val,
  check_leaf cell terms r pins rule = true -> inside cell val -> wins terms r val.
Proof.
  induction pins as [|[v f] pins IH]; intros cell val Hcheck Hinside.
  - destruct rule; [left; now apply (bound_sound a b scale planes planes_cover cell)|].
    now apply (exact_sound a b scale cell).
  - apply andb_prop in Hcheck as [Hpin Hrest].
    destruct (pin_sound _ _ _ _ _ _ _ _ Hpin Hinside) as (val' & Hinside' & Hraised).
    destruct (IH _ _ Hrest Hinside') as [Hshorter|[Htie Huncrossed]]; [left|right; split]; (easy || lra).
Qed.

(** At every point of an accepted box, some reconnection wins. *)
Theorem check_tree_sound t : forall cell val,
  check_tree cell t = true -> inside cell val -> exists r, reconnection T r /\ wins (terms_of r) r val.
Proof.
  induction t as [i lower IH|v value lower IHlower upper IHupper|r pins rule];
    intros cell val [Hfirst Hsecond]%andb_prop Hinside.
  - destruct (Rle_dec (val (Height i)) 0) as [Hlow|Hhigh]; [eauto using inside_below|].
    destruct (IH _ (reflected val) Hsecond) as (r & Hr & Hwins).
    + apply inside_below; [now apply reflected_inside|simpl; lra].
    + exists r. unfold wins in *. now rewrite reflected_excess in Hwins.
  - destruct (Rle_or_lt (val v) (IZR value)) as [Hlow|Hhigh%Rlt_le].
    + now apply (IHlower _ _ Hfirst), inside_below.
    + now apply (IHupper _ _ Hsecond), inside_above.
  - exists r. eauto using enters_each_path_sound, check_leaf_sound.
Qed.
End Trees.

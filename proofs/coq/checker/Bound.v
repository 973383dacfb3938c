(** Rule [bound]: the excess g is negative on a box, because an affine function above it is.

    plane          an affine function of an edge's width and rise
    covers         said of a plane that lies above a term's signed length on a rectangle
    chord          the plane that covers an added edge
    tangent        the plane that covers a removed edge
    plane_finder   a function that gives such a plane for any rectangle
    bound          the test that the sum of the terms' planes is negative on the box *)

From Coq Require Import List Reals ZArith Lra Lia Psatz.
From StripTsp Require Import Lists Numbers Edges Boxes Memo Lengths Terms.
Import ListNotations.
Open Scope R_scope.

Record plane : Set := Plane { by_width : Z; by_rise : Z; at_origin : Z }.

Section Bound.
Variables (a b scale : positive).

(** The plane lies above the scaled, signed length on the rectangle. *)
Definition covers (added : bool) (widths rises : range) (p : plane) : Prop :=
  forall w h, within widths w -> within rises h ->
  IZR (sign added) * (IZR (Zpos scale) * norm a b w h)
  <= IZR (by_width p) * w + IZR (by_rise p) * h + IZR (at_origin p).

Definition ceiling (w h : Z) : Z := root_up scale (radicand a b w h).

(** The slopes are those of two sides of the rectangle, and the constant clears all four corners. *)
Definition chord (widths rises : range) : plane :=
  let '((w0, w1), (h0, h1)) := (widths, rises) in
  let (corner, above) := (ceiling w0 h0, ceiling w0 h1) in
  let (beside, opposite) := if (w0 =? w1)%Z then (corner, above) else (ceiling w1 h0, ceiling w1 h1) in
  let (by_w, by_h) := ((beside - corner) / (w1 - w0), (above - corner) / (h1 - h0))%Z in
  let over w h length := (length - w * by_w - h * by_h)%Z in
  Plane by_w by_h (Z.max (Z.max (over w0 h0 corner) (over w0 h1 above))
                         (Z.max (over w1 h0 beside) (over w1 h1 opposite))).

(** By convexity, a plane that clears the corners covers an added edge. *)
Lemma corners_cover widths rises p :
  (forall w h, w = fst widths \/ w = snd widths -> h = fst rises \/ h = snd rises ->
     ceiling w h <= by_width p * w + by_rise p * h + at_origin p)%Z ->
  covers true widths rises p.
Proof.
  intros Hcorners w h Hw Hh. rewrite Rmult_1_l, Rplus_assoc.
  assert (Hside : forall w, w = fst widths \/ w = snd widths ->
    IZR (Zpos scale) * norm b a h (IZR w)
    <= IZR (by_rise p) * h + (IZR (by_width p) * IZR w + IZR (at_origin p))).
  { intros w' Hw'. apply (below_line _ _ _ _ _ _ _ _ _ (IZR_positive _) Hh);
      rewrite norm_swap, norm_radicand; (eapply Rle_trans; [apply root_between|]);
      rewrite <- !mult_IZR, <- !plus_IZR; apply IZR_le;
      fold (ceiling w' (fst rises)) (ceiling w' (snd rises)); rewrite Hcorners by auto; lia. }
  apply (below_line _ _ _ _ _ _ _ _ _ (IZR_positive _) Hw); rewrite norm_swap.
  - specialize (Hside _ (or_introl eq_refl)). lra.
  - specialize (Hside _ (or_intror eq_refl)). lra.
Qed.

(** The chord clears the corners, however its slopes were rounded. *)
Lemma chord_covers widths rises : covers true widths rises (chord widths rises).
Proof.
  apply corners_cover. destruct widths as [w0 w1], rises as [h0 h1]. unfold chord.
  destruct (Z.eqb_spec w0 w1) as [<-|_]; cbn [fst snd by_width by_rise at_origin];
    generalize (Z.div); intros slope w h [-> | ->] [-> | ->]; lia.
Qed.

(** The tangent at the rectangle's centre, rounded toward zero. Squaring confirms its slopes, so
    nothing need be proved of how they were found. *)
Definition tangent (widths rises : range) : plane :=
  let (w, h) := (fst widths + snd widths, fst rises + snd rises)%Z in
  let length := ceiling w h in
  let slope u weight := Z.quot (Zpos scale * (Zpos scale * (u * Zpos weight))) length in
  let (by_w, by_h) := (slope w a, slope h b) in
  if (radicand b a by_w by_h <=? Zpos (scale * (scale * (a * b))))%Z then
    (* A fixed width goes into the constant, which spares an addition for each gap. *)
    if (fst widths =? snd widths)%Z then Plane 0 (- by_h) (- (fst widths * by_w))
    else Plane (- by_w) (- by_h) 0
  else Plane 0 0 0.

(** By Cauchy–Schwarz, slopes that are small enough give a plane below the length. *)
Lemma small_slopes by_w by_h w h : (radicand b a by_w by_h <= Zpos (scale * (scale * (a * b))))%Z ->
  IZR by_w * w + IZR by_h * h <= IZR (Zpos scale) * norm a b w h.
Proof.
  unfold radicand. intros Hsmall%IZR_le. rewrite !Pos2Z.inj_mul, plus_IZR, !mult_IZR in Hsmall.
  pose proof (IZR_positive a) as Ha. pose proof (IZR_positive b) as Hb.
  pose (u := IZR by_w / IZR (Zpos a)). pose (v := IZR by_h / IZR (Zpos b)).
  replace (IZR by_w) with (IZR (Zpos a) * u) in * by (unfold u; field; lra).
  replace (IZR by_h) with (IZR (Zpos b) * v) in * by (unfold v; field; lra).
  assert (Hshort : norm a b u v <= IZR (Zpos scale)).
  { apply le_by_squares; [now apply IZR_le|]. rewrite (proj2 (norm_spec _ _ _ _)).
    apply (Rmult_le_reg_l (IZR (Zpos a) * IZR (Zpos b))); [nra|lra]. }
  apply (Rmult_le_compat_r (norm a b w h)) in Hshort; [|apply norm_spec].
  pose proof (cauchy_schwarz a b u v w h) as Hproduct. lra.
Qed.

(** So the tangent covers a removed edge. *)
Lemma tangent_covers widths rises : covers false widths rises (tangent widths rises).
Proof.
  intros w h Hw _. unfold tangent. set (by_w := Z.quot _ _). set (by_h := Z.quot _ _).
  destruct (Z.leb_spec (radicand b a by_w by_h) (Zpos (scale * (scale * (a * b))))) as [Hsmall|_].
  - apply (small_slopes _ _ w h) in Hsmall. unfold within in Hw.
    destruct (Z.eqb_spec (fst widths) (snd widths)) as [Hfixed|_]; simpl; rewrite !opp_IZR; [|lra].
    rewrite <- Hfixed in Hw. rewrite mult_IZR. replace (IZR (fst widths)) with w by lra. lra.
  - simpl. pose proof (proj1 (norm_spec a b w h)) as Hnorm. pose proof (IZR_positive scale) as Hscale. nra.
Qed.

Definition plane_finder : Set := bool -> range -> range -> plane.

Definition finds_covers (planes : plane_finder) : Prop :=
  forall added widths rises, covers added widths rises (planes added widths rises).

(** Few rectangles occur, and each plane takes square roots, so they are remembered. *)
Definition remembered_planes : plane_finder :=
  let cache (f : range -> range -> plane) :=
    remember (fun w0 => remember (fun w1 => remember (fun h0 => remember (fun h1 => f (w0, w1) (h0, h1))))) in
  let (chords, tangents) := (cache chord, cache tangent) in
  fun added '(w0, w1) '(h0, h1) => (if added then chords else tangents) w0 w1 h0 h1.

(** They are still the chords and tangents. *)
Lemma remembered_planes_cover : finds_covers remembered_planes.
Proof.
  intros [] [w0 w1] [h0 h1]; unfold remembered_planes; rewrite !remember_same;
    [apply chord_covers|apply tangent_covers].
Qed.

Variable planes : plane_finder.
Hypothesis planes_cover : finds_covers planes.

Definition add_plane (p : plane) (e : edge) (slopes : table Z) : table Z :=
  add_slope (by_rise p) (Height (snd e)) (add_slope (- by_rise p) (Height (fst e))
    (if (by_width p =? 0)%Z then slopes
     else fold_right (fun i => add_slope (by_width p) (Gap i)) slopes (spanned e))).

(** Width and rise are linear in the variables. *)
Lemma linear_add_plane p e slopes val :
  linear (add_plane p e slopes) val
  = linear slopes val + IZR (by_width p) * edge_width val e + IZR (by_rise p) * edge_rise val e.
Proof.
  unfold add_plane, edge_width, edge_rise. rewrite !linear_add_slope, opp_IZR.
  destruct (Z.eqb_spec (by_width p) 0) as [->|_]; [lra|].
  induction (spanned e) as [|i rest IH]; cbn [fold_right total]; rewrite ?linear_add_slope; lra.
Qed.

Fixpoint sum_planes (cell : box) (terms : list term) : table Z * Z :=
  match terms with
  | [] => (Table [] [], 0%Z)
  | (added, e) :: rest =>
      let p := planes added (width_range cell e) (rise_range cell e) in
      let (slopes, constant) := sum_planes cell rest in
      (add_plane p e slopes, (at_origin p + constant)%Z)
  end.

Definition bound (cell : box) (terms : list term) : bool :=
  let (slopes, constant) := sum_planes cell terms in (largest slopes cell + constant <? 0)%Z.

(** The planes add up to an affine function above g. *)
Lemma sum_planes_above cell val terms : inside cell val ->
  IZR (Zpos scale) * excess a b terms val
  <= linear (fst (sum_planes cell terms)) val + IZR (snd (sum_planes cell terms)).
Proof.
  intros Hinside. unfold excess, signed_total.
  induction terms as [|[added e] terms IH]; [unfold linear; simpl; lra|].
  cbn [sum_planes total]. destruct (sum_planes cell terms) as [slopes constant]. cbn [fst snd] in *.
  pose proof (planes_cover added _ _ _ _ (width_within _ _ e Hinside) (rise_within _ _ e Hinside)) as Hcovers.
  rewrite linear_add_plane, plus_IZR. unfold edge_length at 1. lra.
Qed.

(** The rule is sound. *)
Theorem bound_sound cell terms val : bound cell terms = true -> inside cell val -> excess a b terms val < 0.
Proof.
  unfold bound. intros Hbound Hinside. pose proof (sum_planes_above cell val terms Hinside) as Habove.
  destruct (sum_planes cell terms) as [slopes constant]. cbn [fst snd] in Habove.
  apply Z.ltb_lt, IZR_lt in Hbound. rewrite plus_IZR in Hbound.
  pose proof (linear_at_most slopes cell val Hinside) as Hlargest.
  pose proof (IZR_positive scale) as Hscale. nra.
Qed.
End Bound.

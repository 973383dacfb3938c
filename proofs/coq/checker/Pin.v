(** Rule [pin]: the excess g does not fall as a variable moves to one end of its range.

    face           the lower or the upper end of a range
    least_slope    a lower bound on how fast an edge's length grows with one coordinate
    term_rate      a lower bound on how fast a term grows as a variable moves toward a face
    grows_toward   the test that those rates do not add up to less than 0
    pinned         the box in which that variable is fixed at that face *)

From Coq Require Import Bool List Reals ZArith Lra Lia Psatz.
From StripTsp Require Import Lists Numbers Edges Boxes Lengths Terms.
Import ListNotations.
Open Scope R_scope.

(** ** One edge, along one coordinate u. The other coordinate is v. *)

Section Slope.
Variables (a b scale : positive).

Definition farthest (r : range) : Z := Z.max (Z.abs (fst r)) (Z.abs (snd r)).
Definition nearest (r : range) : Z := Z.max 0 (Z.max (fst r) (- snd r)).

(** They bound the size of a range's members. *)
Lemma size_between r v :
  within r v -> IZR (nearest r) * IZR (nearest r) <= v * v <= IZR (farthest r) * IZR (farthest r).
Proof.
  intros [Hlow Hhigh]. split.
  - assert (Hcases : (nearest r = 0 \/ 0 <= fst r /\ nearest r = fst r \/
                      snd r <= 0 /\ nearest r = - snd r)%Z)
      by (unfold nearest; lia).
    destruct Hcases as [->|[[Hsign%IZR_le ->]|[Hsign%IZR_le ->]]]; rewrite ?opp_IZR; nra.
  - assert (Hends : (- farthest r <= fst r /\ snd r <= farthest r)%Z) by (unfold farthest; lia).
    destruct Hends as [Hbelow%IZR_le Habove%IZR_le]. rewrite opp_IZR in Hbelow. nra.
Qed.

(** The slope a·u/ℓ is least at the least u, and there at the v that is farthest from 0 if the
    slope is positive, or nearest to 0 if it is negative. *)
Definition least_slope (us vs : range) : Z :=
  let u := fst us in
  let square := (Zpos scale * (Zpos scale * (u * u * Zpos a * Zpos a)))%Z in
  (if 0 <? u then Z.sqrt (square / radicand a b u (farthest vs))
   else if u =? 0 then 0 else - Z.succ (Z.sqrt (square / radicand a b u (nearest vs))))%Z.

(** The root of a quotient, in whole numbers. *)
Lemma sqrt_quotient n d : (0 <= n -> 0 < d ->
  let root := Z.sqrt (n / d) in 0 <= root /\ root * root * d <= n <= Z.succ root * Z.succ root * d)%Z.
Proof.
  intros Hn Hd root. pose proof (Z.sqrt_spec (n / d) (Z.div_pos n d Hn Hd)) as Hroot. fold root in Hroot.
  pose proof (Z.mul_div_le n d Hd) as Hbelow. pose proof (Z.mul_succ_div_gt n d Hd) as Habove.
  split; [apply Z.sqrt_nonneg|]. cbv zeta in Hroot. split; nia.
Qed.

(** The squared slope grows with u² and falls with v². *)
Lemma steeper k limit uu vv uu' vv' : 0 <= k -> 0 < uu -> uu <= uu' -> 0 <= vv' <= vv ->
  (k * (IZR (Zpos a) * uu + IZR (Zpos b) * vv) <= limit * uu ->
   k * (IZR (Zpos a) * uu' + IZR (Zpos b) * vv') <= limit * uu').
Proof.
  intros Hk Huu Hu Hv Hslope. pose proof (IZR_positive b) as Hb.
  assert (Hkb : 0 <= k * IZR (Zpos b)) by nra. assert (Hspare : 0 <= limit - k * IZR (Zpos a)) by nra. nra.
Qed.

(** The same, for a bound from above. *)
Lemma flatter k limit uu vv uu' vv' : 0 <= k -> 0 <= uu' <= uu -> 0 <= vv <= vv' ->
  (limit * uu <= k * (IZR (Zpos a) * uu + IZR (Zpos b) * vv) ->
   limit * uu' <= k * (IZR (Zpos a) * uu' + IZR (Zpos b) * vv')).
Proof.
  intros Hk Hu Hv Hslope. pose proof (IZR_positive b) as Hb.
  assert (Hkb : 0 <= k * IZR (Zpos b)) by nra. destruct (Rle_dec limit (k * IZR (Zpos a))); nra.
Qed.

(** [least_slope] is below the scaled slope on the whole rectangle. *)
Lemma least_slope_below us vs u v : within us u -> within vs v ->
  IZR (least_slope us vs) * norm a b u v <= IZR (Zpos scale) * IZR (Zpos a) * u.
Proof.
  intros [Hu _] Hv%size_between. destruct (norm_spec a b u v) as [Hnorm Hsquare].
  assert (Hfactor : 0 < IZR (Zpos scale) * IZR (Zpos a)) by (rewrite <- mult_IZR; now apply IZR_lt).
  pose (limit := (IZR (Zpos scale) * IZR (Zpos a))²). unfold least_slope.
  set (square := (Zpos scale * _)%Z). set (u0 := fst us) in *.
  assert (Hlimit : IZR square = limit * (IZR u0 * IZR u0))
    by (unfold square, limit, Rsqr; rewrite !mult_IZR; ring).
  destruct (Z.ltb_spec 0 u0) as [Hsign|Hsign]; [|destruct (Z.eqb_spec u0 0) as [Hzero|Hnonzero]].
  - destruct (sqrt_quotient square (radicand a b u0 (farthest vs))) as (_ & Hroot%IZR_le & _);
      [unfold square; nia|unfold radicand; nia|].
    set (root := Z.sqrt _) in *. unfold radicand in Hroot.
    rewrite Hlimit, !mult_IZR, plus_IZR, !mult_IZR in Hroot.
    apply IZR_lt in Hsign. apply le_by_squares; [nra|].
    enough (Hfits : IZR root * IZR root * (norm a b u v * norm a b u v) <= limit * (u * u))
      by (unfold limit, Rsqr in Hfits; lra).
    rewrite Hsquare. apply (steeper _ _ (IZR u0 * IZR u0) (IZR (farthest vs) * IZR (farthest vs)));
      [clear; nra|clear -Hsign; nra|clear -Hsign Hu; nra|clear -Hv; nra|lra].
  - rewrite Hzero in Hu. clear -Hu Hfactor. nra.
  - destruct (sqrt_quotient square (radicand a b u0 (nearest vs))) as (Hpos & _ & Hroot%IZR_le);
      [unfold square; nia|unfold radicand; nia|].
    apply Z.le_le_succ_r, IZR_le in Hpos. set (root := Z.succ _) in *. rewrite opp_IZR.
    unfold radicand in Hroot. rewrite Hlimit, !mult_IZR, plus_IZR, !mult_IZR in Hroot.
    pose proof (Rmult_le_pos _ _ Hpos Hnorm) as Hproduct.
    destruct (Rle_dec 0 u) as [Hrising|Hfalling]; [clear -Hrising Hproduct Hfactor; nra|].
    apply Ropp_le_cancel, le_by_squares; [lra|].
    enough (Hfits : limit * (u * u) <= IZR root * IZR root * (norm a b u v * norm a b u v))
      by (unfold limit, Rsqr in Hfits; lra).
    rewrite Hsquare. apply (flatter _ _ (IZR u0 * IZR u0) (IZR (nearest vs) * IZR (nearest vs)));
      [clear; nra|clear -Hu Hfalling; nra|clear -Hv; nra|lra].
Qed.

(** A step changes the length by at least the least slope, since ℓ' − ℓ = (ℓ'² − ℓ²)/(ℓ' + ℓ). *)
Lemma step_at_least us vs u u' v : within us u -> within us u' -> within vs v -> u <= u' ->
  (u' - u) * IZR (least_slope us vs) <= IZR (Zpos scale) * (norm a b u' v - norm a b u v).
Proof.
  intros Hu Hu' Hv [Hstep| ->]; [|lra].
  pose proof (Rplus_le_compat _ _ _ _ (least_slope_below us vs u v Hu Hv)
                                      (least_slope_below us vs u' v Hu' Hv)) as Hslopes.
  apply (Rmult_le_compat_l (u' - u)) in Hslopes; [|lra].
  destruct (norm_spec a b u v) as [Hnorm Hsquare], (norm_spec a b u' v) as [Hnorm' Hsquare'].
  assert (Hsum : 0 < norm a b u v + norm a b u' v).
  { pose proof (IZR_positive a) as Ha. pose proof (IZR_positive b) as Hb.
    assert (Hapart : 0 < u * u + u' * u') by (clear -Hstep; destruct (Rlt_dec u 0); nra).
    assert (Hsquares : 0 < norm a b u v * norm a b u v + norm a b u' v * norm a b u' v)
      by (rewrite Hsquare, Hsquare'; clear -Ha Hb Hapart; nra).
    clear -Hnorm Hnorm' Hsquares. nra. }
  apply (Rmult_le_reg_l _ _ _ Hsum). apply (f_equal (Rmult (IZR (Zpos scale)))) in Hsquare, Hsquare'. lra.
Qed.

(** The least rate of change of a signed length, as u moves at the rate [pace]. *)
Definition least_rate (added : bool) (pace : Z) (us vs : range) : Z :=
  if (pace =? 0)%Z then 0%Z
  else (Z.abs pace * least_slope (if eqb added (0 <? pace) then us else negate us) vs)%Z.

(** A removed edge, or a step backward, is the mirror image of the plain case. *)
Lemma least_rate_below added pace us vs u u' v step :
  within us u -> within us u' -> within vs v -> 0 <= step -> u' = u + IZR pace * step ->
  step * IZR (least_rate added pace us vs)
  <= IZR (Zpos scale) * (IZR (sign added) * (norm a b u' v - norm a b u v)).
Proof.
  intros Hu Hu' Hv Hstep Hmove. unfold least_rate. destruct (Z.eqb_spec pace 0) as [->|_].
  { replace u' with u by lra. lra. }
  pose proof (step_at_least us vs) as Hplain. pose proof (step_at_least (negate us) vs) as Hmirrored.
  pose proof (within_negate _ _ Hu) as Hn. pose proof (within_negate _ _ Hu') as Hn'. rewrite mult_IZR.
  destruct (Z.ltb_spec 0 pace) as [Hpace|Hpace];
    [rewrite Z.abs_eq by lia; apply IZR_lt in Hpace|rewrite Z.abs_neq, opp_IZR by lia; apply IZR_le in Hpace];
    destruct added; cbn [eqb sign].
  - specialize (Hplain u u' v Hu Hu' Hv ltac:(nra)). subst u'. lra.
  - specialize (Hmirrored _ _ v Hn' Hn Hv ltac:(nra)). rewrite !norm_opp in Hmirrored. subst u'. lra.
  - specialize (Hmirrored _ _ v Hn Hn' Hv ltac:(nra)). rewrite !norm_opp in Hmirrored. subst u'. lra.
  - specialize (Hplain u' u v Hu' Hu Hv ltac:(nra)). subst u'. lra.
Qed.
End Slope.

(** ** All the edges *)

Inductive face := Min | Max.

Definition toward (f : face) : Z := match f with Min => -1 | Max => 1 end.
Definition end_of (f : face) (r : range) : Z := match f with Min => fst r | Max => snd r end.

Definition shift (v : variable) (amount : R) (val : valuation) : valuation :=
  fun v' => val v' + IZR (Z.b2z (same_variable v v')) * amount.

(** How often a variable counts in an edge's width, or in its rise. *)
Definition coefficient (v : variable) (e : edge) : Z :=
  match v with
  | Gap i => fold_right (fun j => Z.add (Z.b2z (i =? j)%nat)) 0%Z (spanned e)
  | Height i => (Z.b2z (i =? snd e)%nat - Z.b2z (i =? fst e)%nat)%Z
  end.

(** A gap changes only widths, and a height only rises. *)
Lemma shift_extent v amount val e :
  let change := IZR (coefficient v e) * amount in
  edge_width (shift v amount val) e = edge_width val e + (if v then 0 else change) /\
  edge_rise (shift v amount val) e = edge_rise val e + (if v then change else 0).
Proof.
  unfold edge_width, edge_rise, shift. destruct v as [i|i]; simpl; split; rewrite ?minus_IZR; try lra;
    induction (spanned e); simpl; rewrite ?plus_IZR; lra.
Qed.

Section Pin.
Variables (a b scale : positive).

Definition term_rate (cell : box) (v : variable) (f : face) (t : term) : Z :=
  let (added, e) := t in
  let pace := (toward f * coefficient v e)%Z in
  match v with
  | Gap _ => least_rate a b scale added pace (width_range cell e) (rise_range cell e)
  | Height _ => least_rate b a scale added pace (rise_range cell e) (width_range cell e)
  end.

Definition grows_toward (cell : box) (terms : list term) (v : variable) (f : face) : bool :=
  (0 <=? fold_right (fun t => Z.add (term_rate cell v f t)) 0 terms)%Z.

Definition pinned (cell : box) (v : variable) (f : face) : box :=
  let value := end_of f (range_of cell v) in restrict v (value, value) cell.

(** A step within the box changes each term by at least its rate. *)
Lemma term_rate_below cell v f added e val step :
  let val' := shift v (IZR (toward f) * step) val in
  inside cell val -> inside cell val' -> 0 <= step ->
  step * IZR (term_rate cell v f (added, e))
  <= IZR (Zpos scale) * (IZR (sign added) * (edge_length a b val' e - edge_length a b val e)).
Proof.
  intros val' Hinside Hinside' Hstep. unfold edge_length, term_rate.
  destruct (shift_extent v (IZR (toward f) * step) val e) as [Hwidth Hrise]. fold val' in Hwidth, Hrise.
  destruct v; [rewrite Hwidth, !(norm_swap a b)|rewrite Hrise]; rewrite Rplus_0_r;
    apply least_rate_below; auto using width_within, rise_within; rewrite mult_IZR; lra.
Qed.

(** The rule is sound: every point of the box has one on the face where g is no smaller. *)
Theorem pin_sound cell terms v f val : grows_toward cell terms v f = true -> inside cell val ->
  exists val', inside (pinned cell v f) val' /\ excess a b terms val <= excess a b terms val'.
Proof.
  intros Hgrows%Z.leb_le%IZR_le Hinside. destruct (Hinside v) as [Hlow Hhigh].
  pose (step := IZR (toward f) * (IZR (end_of f (range_of cell v)) - val v)).
  assert (Hstep : 0 <= step) by (unfold step; destruct f; simpl; lra).
  pose (val' := shift v (IZR (toward f) * step) val).
  assert (Hmoved : forall v',
            val' v' = if same_variable v v' then IZR (end_of f (range_of cell v)) else val v').
  { intros v'. unfold val', shift, step. destruct (same_variable_spec v v') as [<-|], f; simpl; lra. }
  assert (Hinside' : inside cell val').
  { intros v'. rewrite Hmoved. destruct (same_variable_spec v v') as [<-|]; [|easy].
    unfold within. destruct f; simpl; lra. }
  exists val'. split.
  - apply (inside_restrict _ _ _ val); [easy| |intros v' Hother]; rewrite Hmoved.
    + destruct (same_variable_spec v v); [|easy]. split; apply Rle_refl.
    + now destruct (same_variable_spec v v').
  - apply (Rmult_le_pos _ _ Hstep) in Hgrows. apply (Rmult_le_reg_l _ _ _ (IZR_positive scale)).
    enough (step * IZR (fold_right (fun t => Z.add (term_rate cell v f t)) 0%Z terms)
            <= IZR (Zpos scale) * (excess a b terms val' - excess a b terms val)) by lra.
    clear Hgrows. unfold excess, signed_total.
    induction terms as [|[added e] terms IH]; cbn [fold_right total fst snd]; [lra|]. rewrite plus_IZR.
    pose proof (term_rate_below cell v f added e val step Hinside Hinside' Hstep) as Hterm.
    fold val' in Hterm. lra.
Qed.
End Pin.

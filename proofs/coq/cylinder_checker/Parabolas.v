(** The condition of a leaf on each edge: completing the square bounds a parabola in its length.

    parabola       the function slope·ℓ − bend·ℓ² of the length ℓ of one edge
    collect        adds up the parabolas that belong to the same edge
    opens_down     the test that a parabola's bend is positive
    peak           four times its greatest value for ℓ ≥ 0, as a fraction
    for_each       the parabolas that some weights give to their items *)

From Coq Require Import List Reals ZArith QArith Qreals Lra Psatz.
From StripTsp Require Import Lists Numbers Edges Weights.
Import ListNotations.
Open Scope R_scope.

Record parabola := Parabola { of_edge : edge; slope : Z; bend : Z }.

Definition height (len : edge -> R) (p : parabola) : R :=
  IZR (slope p) * len (of_edge p) - IZR (bend p) * len (of_edge p) ^ 2.

Fixpoint add_parabola (p : parabola) (others : list parabola) : list parabola :=
  match others with
  | [] => [p]
  | other :: rest =>
      if same_edge (of_edge p) (of_edge other)
      then Parabola (of_edge p) (slope p + slope other) (bend p + bend other) :: rest
      else other :: add_parabola p rest
  end.

Definition collect : list parabola -> list parabola := fold_right add_parabola [].

Lemma collect_total len parabolas : total (height len) (collect parabolas) = total (height len) parabolas.
Proof.
  induction parabolas as [|p parabolas IH]; [easy|]. simpl. rewrite <- IH. clear IH.
  induction (collect parabolas) as [|other rest IH]; [easy|]. simpl.
  destruct (same_edge _ _) eqn:Hsame; simpl; [|lra].
  apply same_edge_equal in Hsame. unfold height. simpl. rewrite !plus_IZR, Hsame. ring.
Qed.

Definition for_each {A} (parabolas : Z -> A -> list parabola) (weights : list Z) (items : list A) :=
  flat_map (fun term => parabolas (fst term) (snd term)) (combine weights items).

Lemma for_each_total {A} len (f : A -> R) parabolas weights items :
  (forall k a, total (height len) (parabolas k a) = IZR k * f a) ->
  total (height len) (for_each parabolas weights items) = weighted f weights items.
Proof.
  intros Hterm. unfold for_each, weighted. induction (combine weights items) as [|term rest IH]; [easy|].
  simpl. now rewrite total_app, IH, Hterm.
Qed.

Definition opens_down (p : parabola) : bool := (0 <? bend p)%Z.

Definition peak (p : parabola) : Q :=
  if (0 <? slope p)%Z then Qmake (slope p * slope p) (Z.to_pos (bend p)) else 0%Q.

Definition peaks : list parabola -> Q := fold_right (fun p => Qplus (peak p)) 0%Q.

Lemma below_peak len p : 0 <= len (of_edge p) -> opens_down p = true -> 4 * height len p <= Q2R (peak p).
Proof.
  unfold opens_down, height, peak, Q2R. generalize (len (of_edge p)). intros l Hl Hbend%Z.ltb_lt.
  pose proof (IZR_lt _ _ Hbend) as Hpositive.
  destruct (Z.ltb_spec 0 (slope p)) as [_|Hfalls%IZR_le]; cbn [Qnum Qden]; [|nra].
  rewrite Z2Pos.id, mult_IZR by easy. apply (Rmult_le_reg_r _ _ _ Hpositive).
  rewrite (Rmult_assoc _ (/ _)), Rinv_l by lra.
  pose proof (pow2_ge_0 (IZR (slope p) - 2 * IZR (bend p) * l)) as Hsquare. lra.
Qed.

(** At any lengths, the parabolas add up to at most their peaks. *)
Theorem below_peaks len parabolas : (forall e, 0 <= len e) -> forallb opens_down parabolas = true ->
  4 * total (height len) parabolas <= Q2R (peaks parabolas).
Proof.
  intros Hlen. induction parabolas as [|p rest IH]; [unfold Q2R; simpl; lra|].
  intros [Hp%(below_peak len p (Hlen _)) Hrest%IH]%andb_prop.
  change (peaks (p :: rest)) with (peak p + peaks rest)%Q. rewrite Q2R_plus. simpl. lra.
Qed.

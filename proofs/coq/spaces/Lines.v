(** One coordinate along a straight line.

    share         how far u lies on the way from x0 to x1, from 0 at x0 to 1 at x1
    interpolate   the number that lies a given share of the way from a to b *)

From Coq Require Import Reals Lra Psatz.
Open Scope R_scope.

Definition share (x0 x1 u : R) : R := (u - x0) / (x1 - x0).

Definition interpolate (t a b : R) : R := a + t * (b - a).

(** The line starts at its first point. *)
Lemma interpolate_start x0 x1 a b : interpolate (share x0 x1 x0) a b = a.
Proof. unfold interpolate, share, Rdiv. ring. Qed.

(** Either point may be named first. *)
Lemma interpolate_swap x0 x1 u a b :
  x0 <> x1 -> interpolate (share x1 x0 u) b a = interpolate (share x0 x1 u) a b.
Proof. intros Hslanted. unfold interpolate, share. field. lra. Qed.

(** The coordinate changes in proportion to x. *)
Lemma interpolate_change x0 x1 u v a b :
  interpolate (share x0 x1 u) a b - interpolate (share x0 x1 v) a b = (u - v) * ((b - a) / (x1 - x0)).
Proof. unfold interpolate, share, Rdiv. ring. Qed.

(** Between the two points, the share is between 0 and 1. *)
Lemma share_between x0 x1 u : x0 < x1 -> x0 <= u <= x1 -> 0 <= share x0 x1 u <= 1.
Proof.
  intros Hslanted Hbetween.
  assert (Hshare : share x0 x1 u * (x1 - x0) = u - x0) by (unfold share; field; lra). nra.
Qed.

(** A squared factor comes out of a root. *)
Lemma root_of_multiple factor rest : sqrt (factor ^ 2 * rest) = Rabs factor * sqrt rest.
Proof. now rewrite sqrt_mult_alt, <- Rsqr_pow2, sqrt_Rsqr_abs by apply pow2_ge_0. Qed.

(** The points of Cylinder.v as a space, in which a cylinder of any dimension is convex.

    squared_norm       the sum of the squares of some coordinates
    squared_distance   the sum of the squared differences of two lists of coordinates
    mix                the coordinates that lie a given share of the way from one list to another
    any_dimension      the points of Cylinder.v, with their distance
    cylinder           the region of the points of one dimension within half a diameter of the axis *)

From Coq Require Import List Reals Rgeom Lra Psatz.
From StripTsp Require Import Lists Space Lines Cylinder.
Open Scope R_scope.

Definition squared_norm (ys : list R) : R := sum (map (fun a => a ^ 2) ys).

Definition squared_distance (ys zs : list R) : R :=
  sum (map (fun '(a, b) => (a - b) ^ 2) (combine ys zs)).

Definition mix (t : R) (ys zs : list R) : list R :=
  map (fun '(a, b) => interpolate t a b) (combine ys zs).

Lemma squared_norm_cons a ys : squared_norm (a :: ys) = a ^ 2 + squared_norm ys.
Proof. reflexivity. Qed.

Lemma squared_distance_cons a b ys zs :
  squared_distance (a :: ys) (b :: zs) = (a - b) ^ 2 + squared_distance ys zs.
Proof. reflexivity. Qed.

Lemma mix_cons t a b ys zs : mix t (a :: ys) (b :: zs) = interpolate t a b :: mix t ys zs.
Proof. reflexivity. Qed.

Lemma squared_distance_nonnegative ys zs : 0 <= squared_distance ys zs.
Proof.
  unfold squared_distance. induction (combine ys zs) as [|[a b] rest IH]; [apply Rle_refl|].
  apply Rplus_le_le_0_compat; [apply pow2_ge_0|easy].
Qed.

Lemma squared_distance_symmetric ys : forall zs, squared_distance ys zs = squared_distance zs ys.
Proof.
  induction ys as [|a ys IH]; intros [|b zs]; try easy. rewrite !squared_distance_cons, IH. ring.
Qed.

(** Each further coordinate takes the triangle inequality of the plane once. *)
Lemma root_triangle ys : forall zs ws, length ys = length zs -> length zs = length ws ->
  sqrt (squared_distance ys ws) <= sqrt (squared_distance ys zs) + sqrt (squared_distance zs ws).
Proof.
  induction ys as [|a ys IH]; intros [|b zs] [|c ws] Hfirst Hsecond; try easy.
  { cbn. rewrite sqrt_0. lra. }
  specialize (IH zs ws (eq_add_S _ _ Hfirst) (eq_add_S _ _ Hsecond)).
  rewrite !squared_distance_cons.
  rewrite <- (sqrt_sqrt _ (squared_distance_nonnegative ys ws)),
    <- (sqrt_sqrt _ (squared_distance_nonnegative ys zs)),
    <- (sqrt_sqrt _ (squared_distance_nonnegative zs ws)).
  pose proof (sqrt_pos (squared_distance ys ws)) as Hdirect.
  set (first := sqrt (squared_distance ys zs)) in *. set (second := sqrt (squared_distance zs ws)) in *.
  pose proof (triangle a first c (- second) b 0) as Hplane. unfold dist_euc, Rsqr in Hplane.
  eapply Rle_trans; [|eapply Rle_trans; [exact Hplane|apply Rplus_le_compat]]; apply sqrt_le_1_alt; nra.
Qed.

Lemma mix_swap x0 x1 u ys : x0 <> x1 -> forall zs, mix (share x1 x0 u) zs ys = mix (share x0 x1 u) ys zs.
Proof.
  intros Hslanted. induction ys as [|a ys IH]; intros [|b zs]; try easy.
  now rewrite !mix_cons, IH, interpolate_swap.
Qed.

Lemma mix_start x0 x1 ys : forall zs, length ys = length zs -> mix (share x0 x1 x0) ys zs = ys.
Proof.
  induction ys as [|a ys IH]; intros [|b zs] Hlength; try easy. injection Hlength as Hlength.
  now rewrite mix_cons, IH, interpolate_start.
Qed.

(** Along a line, the distance across the axis is proportional to the distance in x. *)
Lemma mix_distance x0 x1 u v ys : forall zs,
  squared_distance (mix (share x0 x1 u) ys zs) (mix (share x0 x1 v) ys zs)
  = (u - v) ^ 2 * (squared_distance ys zs * (/ (x1 - x0)) ^ 2).
Proof.
  induction ys as [|a ys IH]; intros [|b zs]; try (cbn; ring).
  rewrite !mix_cons, !squared_distance_cons, IH, interpolate_change. unfold Rdiv. ring.
Qed.

(** The squared norm is a convex function. *)
Lemma mix_norm t ys : 0 <= t <= 1 -> forall zs, length ys = length zs ->
  length (mix t ys zs) = length ys /\
  squared_norm (mix t ys zs) <= interpolate t (squared_norm ys) (squared_norm zs).
Proof.
  intros Hshare. induction ys as [|a ys IH]; intros [|b zs] Hlength; try easy.
  { split; [easy|]. unfold interpolate. cbn. lra. }
  destruct (IH zs (eq_add_S _ _ Hlength)) as [Hsame Hrest]. rewrite mix_cons, !squared_norm_cons.
  split; [simpl; congruence|]. unfold interpolate in *.
  enough (0 <= t * (1 - t) * (a - b) ^ 2) by lra. apply Rmult_le_pos; [nra|apply pow2_ge_0].
Qed.

#[export, refine] Instance any_dimension : space := {|
  Space.point := point;
  Space.x := x;
  Space.distance := distance;
  along p q u := {| x := u; across := mix (share (x p) (x q) u) (across p) (across q) |} |}.
Proof.
  - intros p q. exact (f_equal sqrt (squared_distance_symmetric (x p :: across p) (x q :: across q))).
  - reflexivity.
  - intros p q u Hslanted. now rewrite mix_swap.
Defined.

Definition cylinder (dimension : nat) (diameter : R) (p : point) : Prop :=
  S (length (across p)) = dimension /\ squared_norm (across p) <= (diameter / 2) ^ 2.

Lemma distance_by_parts p q :
  distance p q = sqrt ((x p - x q) ^ 2 + squared_distance (across p) (across q)).
Proof. reflexivity. Qed.

Lemma cylinder_convex dimension diameter : convex (cylinder dimension diameter).
Proof.
  split; cbn [any_dimension Space.point Space.x Space.distance along].
  - intros p q r [Hp _] [Hq _] [Hr _].
    apply (root_triangle (x p :: across p) (x q :: across q) (x r :: across r)); simpl; congruence.
  - intros p q [Hp _] [Hq _]. rewrite mix_start by congruence. now destruct p.
  - intros p q. exists (sqrt (1 + squared_distance (across p) (across q) * (/ (x q - x p)) ^ 2)).
    intros u v. rewrite distance_by_parts. cbn [x across].
    rewrite mix_distance, <- root_of_multiple. f_equal. ring.
  - intros p q u [Hp Hnear] [Hq Hnear'] Hslanted Hshare%share_between; [|easy].
    destruct (mix_norm _ (across p) Hshare (across q)) as [Hlength Hnorm]; [congruence|].
    unfold cylinder, interpolate in *. cbn [across]. split; [congruence|nra].
Qed.

(** Across the axis, two points of a cylinder are at most its diameter apart. *)
Lemma across_at_most dimension diameter p q :
  cylinder dimension diameter p -> cylinder dimension diameter q ->
  squared_distance (across p) (across q) <= diameter ^ 2.
Proof.
  intros [Hp Hnear] [Hq Hnear']. assert (Hlength : length (across p) = length (across q)) by congruence.
  enough (squared_distance (across p) (across q) <= 2 * (squared_norm (across p) + squared_norm (across q)))
    by lra.
  revert Hlength. generalize (across p), (across q). clear.
  intros ys. induction ys as [|a ys IH]; intros [|b zs] Hlength; try easy; [cbn; lra|].
  specialize (IH zs (eq_add_S _ _ Hlength)). rewrite squared_distance_cons, !squared_norm_cons.
  pose proof (pow2_ge_0 (a + b)) as Hsquare. lra.
Qed.

(** ** Squared lengths, one coordinate at a time *)

Lemma squared_norm_coordinates ys : squared_norm ys = total (fun k => nth k ys 0 ^ 2) (seq 0 (length ys)).
Proof.
  induction ys as [|a ys IH]; [easy|]. cbn [length seq total].
  now rewrite squared_norm_cons, <- seq_shift, total_map, IH.
Qed.

Lemma squared_distance_coordinates ys : forall zs, length ys = length zs ->
  squared_distance ys zs = total (fun k => (nth k ys 0 - nth k zs 0) ^ 2) (seq 0 (length ys)).
Proof.
  induction ys as [|a ys IH]; intros [|b zs] Hlength; try easy. injection Hlength as Hlength.
  cbn [length seq total]. now rewrite squared_distance_cons, <- seq_shift, total_map, IH.
Qed.

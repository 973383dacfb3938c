(** The setting of the reduction, which covers both a strip and a cylinder.

    space     points with an x-coordinate, a distance, and a line through any two that differ in x
    along     the point with a given x on such a line
    region    a set of points, such as a strip or a cylinder
    convex    said of a region in which the triangle inequality holds, and whose lines are straight
              and stay inside between their two points

    The other terms repeat those of Statement.v and Cylinder.v for any space. In the space of
    either file they unfold to that file's own, so no theorem has to trust the ones here. *)

From Coq Require Import List Permutation Reals Sorted.
Open Scope R_scope.

Class space := {
  point : Set;
  x : point -> R;
  distance : point -> point -> R;
  along : point -> point -> R -> point;
  distance_symmetric : forall p q, distance p q = distance q p;
  along_x : forall p q u, x (along p q u) = u;
  along_swap : forall p q u, x p <> x q -> along q p u = along p q u }.

Section Space.
Context {the_space : space}.

Record convex (region : point -> Prop) : Prop := {
  distance_triangle : forall p q r, region p -> region q -> region r ->
    distance p r <= distance p q + distance q r;
  along_start : forall p q, region p -> region q -> along p q (x p) = p;
  along_straight : forall p q, exists stretch, forall u v,
    distance (along p q u) (along p q v) = Rabs (u - v) * stretch;
  along_inside : forall p q u, region p -> region q -> x p < x q -> x p <= u <= x q ->
    region (along p q u) }.

Definition edges (tour : list point) : list (point * point) :=
  combine tour (tl tour ++ firstn 1 tour).

Definition tour_length (tour : list point) : R :=
  fold_right Rplus 0 (map (fun '(p, q) => distance p q) (edges tour)).

Definition shortest (points tour : list point) : Prop :=
  Permutation points tour /\
  forall other, Permutation points other -> tour_length tour <= tour_length other.

Definition bitonic (tour : list point) : Prop :=
  exists out back, tour = out ++ back /\ Sorted Rlt (map x out) /\ Sorted Rgt (map x back).

Definition left_of (line : R) (p : point) : bool := if Rlt_dec (x p) line then true else false.

Definition crossings (line : R) (tour : list point) : nat :=
  length (filter (fun '(p, q) => xorb (left_of line p) (left_of line q)) (edges tour)).

Definition tonicity_at_most (bound : nat) (tour : list point) : Prop :=
  forall line, (crossings line tour <= bound)%nat.

Definition distinct_integer_x (points : list point) : Prop :=
  NoDup (map x points) /\ Forall (fun p => exists k : Z, x p = IZR k) points.

Definition x_at_least_1_apart (points : list point) : Prop :=
  ForallOrdPairs (fun p q => 1 <= Rabs (x p - x q)) points.
End Space.

use super::{Kind, Recipe};

#[test]
fn generated_sets_have_their_shape() {
    let recipe = |kind, dimension| {
        Recipe {
            dimension,
            ..Recipe::new(kind, 5000, 4.0, 1)
        }
        .generate()
        .unwrap()
    };
    let x = |kind| {
        recipe(kind, 2)
            .iter()
            .map(|point| point[0])
            .collect::<Vec<f64>>()
    };
    assert!(
        x(Kind::Sparse)
            .windows(4)
            .all(|four| four[3] - four[0] > 1.0)
    );
    assert!((x(Kind::Exponential)[4999] / 5000.0 - 1.0).abs() < 0.05);
    let radii: Vec<f64> = recipe(Kind::Uniform, 3)
        .iter()
        .map(|point| (point[1] - 2.0).hypot(point[2] - 2.0))
        .collect();
    let inner = radii.iter().filter(|&&radius| radius < 1.0).count();
    assert!(radii.iter().all(|&radius| radius <= 2.0) && inner.abs_diff(1250) < 120);
}

//! A function for each element of SVG. They belong inside [`svg()`].
//!
//! ```
//! use awb::handler::build::svg::{circle, clip_path, svg};
//!
//! let drawing = svg().child(clip_path().child(circle().attrs([("cx", 4), ("r", 2)])));
//! assert_eq!(drawing.to_string(), r#"<svg><clipPath><circle cx="4" r="2"></circle></clipPath></svg>"#);
//! ```

use super::Tag;

macro_rules! elements {
    ($($function:ident $name:literal)*) => {$(
        #[doc = concat!("`<", $name, ">`.")]
        #[inline]
        pub fn $function() -> Tag {
            Tag::named($name)
        }
    )*};
}

elements! {
    a "a"
    animate "animate"
    animate_motion "animateMotion"
    animate_transform "animateTransform"
    circle "circle"
    clip_path "clipPath"
    defs "defs"
    desc "desc"
    ellipse "ellipse"
    fe_blend "feBlend"
    fe_color_matrix "feColorMatrix"
    fe_component_transfer "feComponentTransfer"
    fe_composite "feComposite"
    fe_convolve_matrix "feConvolveMatrix"
    fe_diffuse_lighting "feDiffuseLighting"
    fe_displacement_map "feDisplacementMap"
    fe_distant_light "feDistantLight"
    fe_drop_shadow "feDropShadow"
    fe_flood "feFlood"
    fe_func_a "feFuncA"
    fe_func_b "feFuncB"
    fe_func_g "feFuncG"
    fe_func_r "feFuncR"
    fe_gaussian_blur "feGaussianBlur"
    fe_image "feImage"
    fe_merge "feMerge"
    fe_merge_node "feMergeNode"
    fe_morphology "feMorphology"
    fe_offset "feOffset"
    fe_point_light "fePointLight"
    fe_specular_lighting "feSpecularLighting"
    fe_spot_light "feSpotLight"
    fe_tile "feTile"
    fe_turbulence "feTurbulence"
    filter "filter"
    foreign_object "foreignObject"
    g "g"
    image "image"
    line "line"
    linear_gradient "linearGradient"
    marker "marker"
    mask "mask"
    metadata "metadata"
    mpath "mpath"
    path "path"
    pattern "pattern"
    polygon "polygon"
    polyline "polyline"
    radial_gradient "radialGradient"
    rect "rect"
    script "script"
    set "set"
    stop "stop"
    style "style"
    svg "svg"
    switch "switch"
    symbol "symbol"
    text "text"
    text_path "textPath"
    title "title"
    tspan "tspan"
    use_element "use"
    view "view"
}

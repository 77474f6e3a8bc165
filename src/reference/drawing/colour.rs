//! The editor's default colours of pins and wires.

pub const EXECUTION: &str = "#fff";
pub const BOOL: &str = "#c41e1e";
pub const BYTE: &str = "#0a8a7d";
pub const INT: &str = "#1fe3af";
pub const INT64: &str = "#ace3af";
pub const REAL: &str = "#a1ff45";
pub const NAME: &str = "#c988fc";
pub const STRING: &str = "#ff00d4";
pub const TEXT: &str = "#e77caa";
pub const VECTOR: &str = "#ffca23";
pub const ROTATOR: &str = "#a0b4ff";
pub const TRANSFORM: &str = "#ff7300";
pub const STRUCT: &str = "#1668dc";
pub const OBJECT: &str = "#00aaf5";
pub const CLASS: &str = "#7a28e0";
pub const SOFT_OBJECT: &str = "#95ffff";
pub const SOFT_CLASS: &str = "#ff95ff";
pub const INTERFACE: &str = "#f1ffaa";
pub const DELEGATE: &str = "#ff3838";
pub const WILDCARD: &str = "#8a8383";
pub const POSE: &str = "#e8e8e8";
pub const COMPONENT_POSE: &str = "#5cb8ff";

/// The engine stores a colour's red, green and blue as amounts of light, and a screen takes sRGB.
pub fn from_linear(channels: [f64; 3]) -> String {
    let [red, green, blue] = channels.map(|light| {
        let light = light.clamp(0.0, 1.0);
        let encoded = if light <= 0.003_130_8 {
            light * 12.92
        } else {
            1.055 * light.powf(1.0 / 2.4) - 0.055
        };
        (encoded * 255.0).round() as u8
    });
    format!("#{red:02x}{green:02x}{blue:02x}")
}

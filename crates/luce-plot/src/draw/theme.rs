//! The colours. Numbered things take Okabe and Ito's colour-blind-safe hues, darkened or lightened until
//! text in them is readable. The build hands the page the same ones.

use crate::figure::Ink;

/// How many numbered things can each have a colour of their own.
pub const HUES: usize = 8;

/// On light paper and on dark, as all colours here.
const HUE_COLORS: [[u32; 2]; HUES] = [
    [0x00_69a8, 0x5c_b3ee],
    [0xc2_5000, 0xff_9552],
    [0x00_7f5c, 0x3e_cda2],
    [0xa8_4a86, 0xe5_9cc6],
    [0x8f_6a00, 0xe8_c24a],
    [0x4b_52c4, 0xa6_abff],
    [0x7a_4a2b, 0xcf_a98c],
    [0x4d_6670, 0xa3_bcc6],
];

const TONES: [[u32; 2]; 3] = [
    [0x5b_3fa8, 0xb7_a3f5],
    [0xa8_6800, 0xf0_b44c],
    [0x2b_7a80, 0x6c_c9cf],
];

pub fn color(ink: Ink, dark: bool) -> [u8; 3] {
    let pair: [u32; 2] = match ink {
        Ink::Rgb(rgb) => return rgb,
        Ink::Paper => [0xff_ffff, 0x17_1a1f],
        Ink::Text => [0x1d_232b, 0xec_eef1],
        Ink::Muted => [0x5c_6673, 0xa2_abb8],
        Ink::Grid => [0xe4_e7ec, 0x2d_333c],
        Ink::Hatch => [0xb4_bcc8, 0x55_5f6d],
        Ink::Crowd => [0x3f_7f8c, 0x60_a0aa],
        Ink::Wash => [0xec_eff4, 0x24_2a33],
        Ink::Ghost => [0x9b_a3ae, 0x73_7d8b],
        Ink::Star => [0xff_c629, 0xff_d04d],
        Ink::Alarm => [0xb3_261e, 0xff_8f87],
        Ink::Tone(tone) => TONES[usize::from(tone) % TONES.len()],
        Ink::Hue(hue) => HUE_COLORS[usize::from(hue) % HUES],
    };
    let [_, red, green, blue] = pair[usize::from(dark)].to_be_bytes();
    [red, green, blue]
}

/// The mean of `colors` under `weights`.
pub fn blend(colors: &[[u8; 3]], weights: &[f64]) -> Ink {
    let mut sums = [0.0; 4];
    for (color, weight) in colors.iter().zip(weights) {
        (0..3).for_each(|i| sums[i] += weight * f64::from(color[i]));
        sums[3] += weight;
    }
    Ink::Rgb([0, 1, 2].map(|i| (sums[i] / sums[3] + 0.5) as u8))
}

//! Text as LaTeX. A user's name stays text, and our symbols become mathematics.

use std::fmt::Write;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

/// The small letters from α on. LaTeX has no command for omicron.
const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi \
    rho varsigma sigma tau upsilon varphi chi psi omega";

/// The commands for signs, with `$` around those that are mathematics.
const SIGNS: &str = r#"\:\textbackslash{} ^:\textasciicircum{} ~:\textasciitilde{} <:\textless{} >:\textgreater{}
    |:\textbar{} ":\texttt{"} ×:$\times$ ÷:$\div$ −:$-$ ›:${\succ}$ ∞:$\infty$ …:\dots{} ’:' ‘:`{} “:``{} ”:''{} –:\textendash{}
    —:\textemdash{} ·:$\cdot$ ′:$'$ ≥:$\ge$ ≤:$\le$ [:{[} ]:{]} *:{*} Δ:$\Delta$ Σ:$\Sigma$ Ω:$\Omega$"#;

fn lowered(c: char) -> Option<char> {
    char::from_digit((c as u32).checked_sub('₀' as u32)?, 10)
}

fn raised(c: char) -> Option<char> {
    let place = SUPERSCRIPTS
        .chars()
        .position(|superscript| superscript == c)?;
    char::from_digit(place as u32, 10).or(Some('-'))
}

pub fn escape(text: &str) -> String {
    let letters: Vec<char> = text.chars().collect();
    let (mut tex, mut k) = (String::new(), 0);
    while let Some(&c) = letters.get(k) {
        let run = |from: usize, of: fn(char) -> Option<char>| -> String {
            letters[from..].iter().map_while(|&c| of(c)).collect()
        };
        let (index, power) = (run(k + 1, lowered), run(k, raised));
        let alone = c.is_ascii_alphabetic() && (k == 0 || !letters[k - 1].is_alphanumeric());
        let sign = SIGNS
            .split_whitespace()
            .find_map(|entry| entry.strip_prefix(c)?.strip_prefix(':'));
        k += 1;
        let _ = match c {
            _ if alone && !index.is_empty() => {
                k += index.len();
                if index.len() == 1 {
                    write!(tex, "${c}_{index}$")
                } else {
                    write!(tex, "${c}_{{{index}}}$")
                }
            }
            // The symbol that ends a title such as "Budget, B" or "Effort p".
            _ if alone
                && k == letters.len()
                && (c == 'p' || letters[..k - 1].ends_with(&[',', ' '])) =>
            {
                write!(tex, "${c}$")
            }
            _ if !power.is_empty() => {
                k += power.len() - 1;
                write!(tex, "$^{{{power}}}$")
            }
            '₀'..='₉' => write!(tex, "$_{}$", c as u32 - '₀' as u32),
            'α'..='ω' => write!(
                tex,
                "$\\{}$",
                GREEK
                    .split_whitespace()
                    .nth(c as usize - 'α' as usize)
                    .unwrap_or("")
            ),
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => write!(tex, "\\{c}"),
            '-' if letters.get(k) == Some(&'-') => write!(tex, "-{{}}"),
            '\n' => write!(tex, "\\\\"),
            _ if c.is_control() => write!(tex, " "),
            _ => match sign {
                Some(command) => write!(tex, "{command}"),
                None => write!(tex, "{c}"),
            },
        };
        if c == '$' {
            tex += "{}";
        }
    }
    tex.replace("$$", "")
}

/// The opening comment on what the file needs. pdfLaTeX's default fonts have only Western European letters.
pub fn needs(tex: &str) -> String {
    let plain = |c: char| c.is_ascii() || ('À'..='ÿ').contains(&c) && !"ÐðÞþ".contains(c);
    let lines = tex
        .lines()
        .filter(|line| !line.trim_start().starts_with('%'));
    match lines.flat_map(str::chars).find(|&c| !plain(c)) {
        None => "% Needs \\usepackage{pgfplots}.\n".into(),
        Some(letter) => format!(
            "% !TeX program = lualatex\n% Needs LuaLaTeX or XeLaTeX for letters such as {letter}, and \\usepackage{{pgfplots}}.\n\
             % Outside the Latin alphabet, also choose a font that has them, with fontspec's \\setsansfont.\n"
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn symbols_become_mathematics_and_names_stay_text() {
        assert_eq!(
            escape("Team α’s effort, p₁"),
            r"Team $\alpha$'s effort, $p_1$"
        );
        assert_eq!(escape("2×10⁻¹⁶"), r"2$\times$10$^{-16}$");
        assert_eq!(escape("Team B"), "Team B");
        assert_eq!(
            escape("$λ\\input{x}%"),
            r"\${}$\lambda$\textbackslash{}input\{x\}\%"
        );
    }

    #[test]
    fn the_engine_is_named_only_where_it_is_needed() {
        assert!(!needs(&escape("Café α")).contains("lualatex"));
        assert!(needs(&escape("Wałęsa")).starts_with("% !TeX program = lualatex"));
    }
}

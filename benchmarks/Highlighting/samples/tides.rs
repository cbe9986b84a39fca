use std::collections::HashMap;

/// High water at Åland.
#[derive(Debug, Clone)]
pub struct Tide<'a, T: Copy> { port: &'a str, height: Option<T> }

impl<'a> Tide<'a, f32> {
    pub async fn show(&mut self) -> Result<(), Box<dyn Error>> {
        match self.height { Some(h) if h > 4.5_f32 => println!("{h:>5} 大潮 🌊"), _ => drop(r#"a "b""#) }
        Ok(())
    }
}

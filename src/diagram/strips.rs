//! A scene cut into strips between its rows, so that it can run over pages or be set a piece at a
//! time.

use super::geometry::Rect;
use super::scene::Scene;

impl Scene {
    /// Strips that cover all below the header, in order of time. All but the last are at least
    /// `least` long.
    pub fn strips(&self, least: i32) -> Vec<Rect> {
        let body =
            Rect { left: 0, top: self.header_height, right: self.width, bottom: self.height };
        let (start, end) =
            if self.horizontal { (body.left, body.right) } else { (body.top, body.bottom) };
        let mut edges = vec![start];
        for rows in self.stops().windows(2) {
            let between = (rows[0] + rows[1]) / 2;
            if between - edges[edges.len() - 1] >= least {
                edges.push(between);
            }
        }
        edges.push(end);
        let strip = |edges: &[i32]| match self.horizontal {
            true => Rect { left: edges[0], right: edges[1], ..body },
            false => Rect { top: edges[0], bottom: edges[1], ..body },
        };
        edges.windows(2).map(strip).collect()
    }
}

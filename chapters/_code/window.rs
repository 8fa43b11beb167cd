use std::collections::VecDeque;

pub struct Window {
    samples: VecDeque<u32>,
    capacity: usize,
    total: u64,
}

impl Window {
    pub fn new(capacity: usize) -> Self {
        assert!(capacity > 0, "a window needs room for a sample");
        Window {
            samples: VecDeque::new(),
            capacity,
            total: 0,
        }
    }

    pub fn record(&mut self, ms: u32) {
        if self.is_full() {
            self.total -= self.samples.pop_front().map_or(0, u64::from);
        }
        self.samples.push_back(ms);
        self.total += u64::from(ms);
    }

    pub fn clear(&mut self) {
        self.samples.clear();
        self.total = 0;
    }

    pub fn mean(&self) -> Option<f64> {
        let count = self.samples.len();
        (count > 0).then(|| self.total as f64 / count as f64)
    }

    pub(crate) fn is_full(&self) -> bool {
        self.samples.len() == self.capacity
    }
}

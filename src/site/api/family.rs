//! The tree of a class's ancestors and subclasses, in C++ and Blueprint alike.

use std::collections::HashSet;
use std::ops::Range;

use super::catalogue::Catalogue;
use super::draft::Draft;
use super::html::{Html, Term};
use crate::ue::asset::hierarchy::Class;

/// How much of a tree is shown.
#[derive(Clone, Copy)]
pub struct Extent {
    /// A generation below the first is left out if the tree would then have more classes than this.
    most_classes: usize,
    /// Of a class's subclasses, those after this many are folded away.
    most_unfolded: usize,
}

impl Extent {
    /// What leaves room for the members on a type's page.
    const BRIEF: Self = Self {
        most_classes: 40,
        most_unfolded: 6,
    };

    pub const WHOLE: Self = Self {
        most_classes: usize::MAX,
        most_unfolded: usize::MAX,
    };
}

/// To fold fewer would save next to no room.
const FEWEST_FOLDED: usize = 3;

/// The classes of a site, as one page links to them.
pub struct Family<'a> {
    pub draft: &'a Draft<'a>,
    pub catalogue: &'a Catalogue,
}

/// A class in a tree.
struct Branch {
    class: Class,
    /// The positions of its subclasses among the tree's branches.
    below: Range<usize>,
    /// How many subclasses it has that the tree leaves out.
    left_out: usize,
}

impl Branch {
    fn new(class: Class) -> Self {
        Self {
            class,
            below: 0..0,
            left_out: 0,
        }
    }
}

impl Family<'_> {
    /// From the furthest ancestor down to the subclasses. `ancestors` has the nearest first.
    pub fn of_class(&self, class: Class, ancestors: &[Html]) -> Option<Term> {
        let name = class.name();
        let subclasses = self.subclasses(class, Extent::BRIEF);
        if ancestors.is_empty() && subclasses.is_empty() {
            return None;
        }
        let mut html = Html::default();
        html.tag("<div class=\"api-tree\">");
        for ancestor in ancestors.iter().rev() {
            html.tag("<ul><li>").add(ancestor);
        }
        html.tag("<ul><li><b>").add(&Html::code(&name, None));
        html.tag("</b>").add(&subclasses);
        for _ in 0..=ancestors.len() {
            html.tag("</li></ul>");
        }
        html.tag("</div>");
        Term::labelled("Hierarchy", html)
    }

    /// What an interface extends, and the classes that implement it.
    pub fn of_interface(&self, interface: Class, ancestors: Vec<Html>) -> Vec<Term> {
        let terms = [
            Term::labelled("Inherits", Html::joined(ancestors, " → ")),
            Term::labelled("Implemented by", self.tree_below(interface, Extent::BRIEF)),
        ];
        terms.into_iter().flatten().collect()
    }

    /// A tree that starts with the subclasses. Empty if there are none.
    pub fn tree_below(&self, class: Class, extent: Extent) -> Html {
        let subclasses = self.subclasses(class, extent);
        let mut html = Html::default();
        if !subclasses.is_empty() {
            html.tag("<div class=\"api-tree\">");
            html.add(&subclasses).tag("</div>");
        }
        html
    }

    pub fn link(&self, class: &Class) -> Html {
        Html::code(&class.name(), self.target(class).as_deref())
    }

    /// `None` for a class with no page.
    pub fn target(&self, class: &Class) -> Option<String> {
        match class {
            Class::Cpp(entry) => self.draft.target(entry),
            Class::Blueprint(asset) => {
                let pages = &self.catalogue.assets.as_ref()?.pages;
                pages.target(&self.draft.document, asset, None)
            }
            Class::Outside(_) => None,
        }
    }

    /// Nested lists, or nothing.
    fn subclasses(&self, class: Class, extent: Extent) -> Html {
        let branches = self.grow(class, extent);
        let mut html = Html::default();
        self.write_list(&mut html, &branches, branches[0].below.clone(), extent);
        html
    }

    /// `root`, and then one generation after another.
    fn grow(&self, root: Class, extent: Extent) -> Vec<Branch> {
        let mut branches = vec![Branch::new(root)];
        // A class with two bases in the tree has its subclasses under the first. This ends a circle too.
        let mut grown = HashSet::new();
        let mut generation = 0..1;
        while !generation.is_empty() {
            let mut broods = Vec::new();
            for branch in &branches[generation.clone()] {
                let mut brood = self.children(&branch.class);
                if !brood.is_empty() && !grown.insert(branch.class.identity()) {
                    brood.clear();
                }
                broods.push(brood);
            }
            let size = branches.len() + broods.iter().map(Vec::len).sum::<usize>();
            let fits = generation.start == 0 || size <= extent.most_classes;
            for (parent, brood) in generation.clone().zip(broods) {
                if fits {
                    branches[parent].below = branches.len()..branches.len() + brood.len();
                    branches.extend(brood.into_iter().map(Branch::new));
                } else {
                    branches[parent].left_out = brood.len();
                }
            }
            generation = generation.end..branches.len();
        }
        branches
    }

    fn children(&self, class: &Class) -> Vec<Class> {
        let index = &self.catalogue.site.index;
        let in_cpp = |name, entry| {
            let children = index.children(name, entry).into_iter();
            children.cloned().map(Class::Cpp).collect()
        };
        let mut children = match (&self.catalogue.assets, class) {
            (Some(assets), _) => assets.pages.hierarchy.children(class),
            (None, Class::Cpp(entry)) => in_cpp(&entry.symbol().name, Some(entry)),
            (None, Class::Outside(name)) => in_cpp(name, None),
            (None, Class::Blueprint(_)) => Vec::new(),
        };
        children.retain(|child| self.catalogue.shows(child));
        children
    }

    fn write_list(&self, html: &mut Html, all: &[Branch], listed: Range<usize>, extent: Extent) {
        if listed.is_empty() {
            return;
        }
        let listed = &all[listed];
        let unfolded = match listed.len().saturating_sub(extent.most_unfolded) {
            0..FEWEST_FOLDED => listed.len(),
            _ => extent.most_unfolded,
        };
        let (open, folded) = listed.split_at(unfolded);
        html.tag("<ul>");
        for branch in open {
            self.write_item(html, all, branch, extent);
        }
        if !folded.is_empty() {
            html.tag("<li><details><summary>");
            html.words(&format!("{} more", folded.len()));
            html.tag("</summary><ul>");
            for branch in folded {
                self.write_item(html, all, branch, extent);
            }
            html.tag("</ul></details></li>");
        }
        html.tag("</ul>");
    }

    fn write_item(&self, html: &mut Html, all: &[Branch], branch: &Branch, extent: Extent) {
        html.tag("<li>").add(&self.link(&branch.class));
        if matches!(branch.class, Class::Blueprint(_)) {
            html.tag(" ").span("badge blueprint", "Blueprint");
        }
        if branch.left_out > 0 {
            let count = match branch.left_out {
                1 => "1 subclass".to_owned(),
                several => format!("{several} subclasses"),
            };
            html.tag(" <small>").words(&count).tag("</small>");
        }
        self.write_list(html, all, branch.below.clone(), extent);
        html.tag("</li>\n");
    }
}

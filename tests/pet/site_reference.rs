//! The API reference of a site, held against the Markdown pages.

use std::collections::HashSet;

use crate::asset_bytes::blueprint::Blueprint;
use crate::asset_bytes::{Stored, UE_5_4};
use crate::blueprint_symbols::family;
use crate::project::{Project, files_under};

const SETTINGS: &str = "[ue]\napi = \"API\"\nstyle = \"full\"\nblueprints = true\nnodes = true\n";

const HATCH: &str = r#"
/** Helpers for hatches. */
namespace Hatches {
/** How many there are. */
constexpr int32 Most = 12;
/** Counts them. */
int32 Count(const TArray<FLatch>& Latches);
}
using FLatchList = TArray<FLatch>;
DECLARE_DYNAMIC_MULTICAST_DELEGATE_OneParam(FOnSwung, EHinge, Hinge);

UENUM(BlueprintType)
enum class EHinge : uint8 {
  /** Swings inward. */
  Inner = 1 UMETA(DisplayName = "Inward"),
  Spare UMETA(Hidden)
};

struct FLatch {
  FLatch();
  ~FLatch();
  bool operator==(const FLatch& Other) const;
  bool operator!=(const FLatch& Other) const;
  /** Named like a heading. */
  void Functions();
  int32 size;
  int32 Size();
};

/**
 * A portal in the floor. It is <b>heavy</b> & <script>slow</script>.
 * - lifts
 * - drops
 * @see APortal::Seal
 */
UCLASS()
class AHatch : public APortal, public IGreasy {
  GENERATED_BODY()
public:
  void Swing();
  /**
   * Moves the lid.
   * @param Hinge Which side turns.
   * @return Whether it moved.
   * @note Mind your fingers.
   */
  UFUNCTION(BlueprintCallable, Server, Reliable, Category = "Lid | Moves")
  bool Swing(EHinge Hinge, TMap<FLatch, FLatchList>& Latches, EHinge Next = EHinge::Inner);
  /** @copydoc APortal::Seal */
  UE_DEPRECATED(5.3, "Weld it instead.") void Bolt();
  UPROPERTY(BlueprintAssignable) FOnSwung OnSwung;
  UPROPERTY(EditAnywhere, ReplicatedUsing = OnRep_Angle, Category = Lid, meta = (ClampMin = 0))
  float Angle = 45.f;
protected:
#if WITH_OIL
  int32 Drops;
#endif
private:
  int32 Secret;
};
"#;

/// C++ and Blueprints that derive from each other, with the site in `site`.
fn published(more_settings: &str) -> Project {
    let project = family();
    project.write("pet.toml", [SETTINGS, more_settings].concat());
    project.write("Source/Doors/Floor/Hatch.h", HATCH);
    project.write("Source/Doors/Floor/index.h", "struct FIndex {};");
    project.ok(&["site"]);
    project
}

/// The values of one attribute, in order.
fn values<'a>(html: &'a str, attribute: &str) -> Vec<&'a str> {
    let start = format!(" {attribute}=\"");
    let rests = html
        .match_indices(&start)
        .map(|(at, _)| &html[at + start.len()..]);
    rests.map(|rest| rest.split_once('"').unwrap().0).collect()
}

fn main_of(html: &str) -> &str {
    let (_, from_main) = html.split_once("<main").unwrap();
    from_main.split_once("</main>").unwrap().0
}

/// The words of a page's own text, in lower case.
fn words(html: &str) -> HashSet<String> {
    let main = main_of(html).replace("&quot;", "\"");
    let pieces = main.split('<');
    let texts = pieces.map(|piece| piece.split_once('>').map_or("", |(_, text)| text));
    let words = texts.flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
    words.map(str::to_lowercase).collect()
}

fn pages(project: &Project, folder: &str) -> Vec<String> {
    let mut names = files_under(&project.path(folder));
    names.retain(|name| name.ends_with(".html"));
    names
}

#[track_caller]
fn assert_links_hold(project: &Project) {
    for name in pages(project, "site") {
        let page = format!("site/{name}");
        let html = project.read(&page);
        let ids = values(&html, "id");
        let unique: HashSet<_> = ids.iter().collect();
        assert_eq!(unique.len(), ids.len(), "{page} repeats one of {ids:?}");
        for link in [values(&html, "href"), values(&html, "src")].concat() {
            let (path, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = match path {
                "" => page.clone(),
                _ if path.contains(':') => continue,
                _ => format!("{}/{path}", page.rsplit_once('/').unwrap().0),
            };
            assert!(project.path(&target).is_file(), "{page} links to {link}");
            let is_there = || values(&project.read(&target), "id").contains(&anchor);
            assert!(anchor.is_empty() || is_there(), "{page} links to {link}");
        }
    }
}

#[track_caller]
fn assert_has(html: &str, wanted: &[&str]) {
    for piece in wanted {
        assert!(html.contains(piece), "{piece} is not in\n{html}");
    }
}

#[test]
fn a_page_has_the_anchors_and_the_words_of_its_markdown_page() {
    // The headings of tables, and labels that the site has no need of.
    let labels = "on this page parameter type default description uses in returns delegates \
        functions and events value summary inherits subclasses";
    let project = published("");
    assert_links_hold(&project);
    project.ok(&["build", "--format", "html", "--out", "../alone"]);
    let names = pages(&project, "../alone/API");
    assert!(names.len() > 10, "{names:?}");
    for name in names {
        let alone = project.read(&format!("../alone/API/{name}"));
        let in_site = project.read(&format!("site/API/{name}"));
        let ids = values(&in_site, "id");
        for id in values(main_of(&alone), "id") {
            assert!(ids.contains(&id), "{name} lacks #{id}");
        }
        let is_listing = ["index.html", "Blueprints/Game.html"].contains(&name.as_str());
        let mut missing = &words(&alone) - &words(&in_site);
        missing.retain(|word| !labels.split(' ').any(|label| label == word));
        assert!(missing.is_empty() || is_listing, "{name} lacks {missing:?}");
    }
}

#[test]
fn a_type_has_an_index_links_badges_and_what_it_inherits() {
    let project = published("source_url = \"https://example.com/{path}#L{line}\"\n");
    let page = project.read("site/API/Doors/Floor/Hatch.html");
    let (_, signature) = page.split_once("id=\"ahatch.swing\">").unwrap();
    let (_, signature) = signature.split_once("<pre").unwrap();
    let links = values(signature.split_once("</pre>").unwrap().0, "href");
    let hinge = "#ehinge-enum";
    let types = [hinge, "#flatch-struct", "#global.flatchlist", hinge, hinge];
    assert_eq!(links, types);
    assert_has(
        &page,
        &[
            "<li><a href=\"#ahatch.swing\">Swing</a><p>Moves the lid.</p>",
            "<li data-cpp-only><a href=\"#ahatch.bolt\" class=\"api-old\">Bolt</a><p>Shuts it for good.",
            "id=\"ahatch.bolt\" data-cpp-only>",
            "id=\"ahatch.angle\">",
            "id=\"ehinge.spare\" data-cpp-only>",
            "<span class=\"badge network\">reliable server RPC</span>",
            "<a href=\"../Portal.html#aportal.seal\">Seal</a>",
            "src=\"nodes/AHatch.Swing.svg\"",
            "src=\"nodes/AHatch.OnSwung.svg\"",
            "https://example.com/Source/Doors/Floor/Hatch.h#L50\"",
        ],
    );
    assert!(!page.contains("Secret") && !page.contains("<script>"));

    let portal = project.read("site/API/Doors/Portal.html");
    let gate = "<code><a href=\"../Blueprints/Game/Yard/BP_Gate.html\">BP_Gate</a></code>";
    assert_has(&portal, &[&format!("<dt>Called by</dt><dd>{gate}")]);
    assert_has(
        &project.read("site/API/Blueprints/Game/Yard/BP_Gate.html"),
        &[
            "<figure class=\"graph\">\n<img src=\"graphs/BP_Gate.Slam.svg\"",
            "<details class=\"api-logic\">",
            "<a href=\"../BP_Door.html#bp_door.open\">Open</a>",
            "<a href=\"../../../Doors/Portal.html#aportal.width\">Width</a>",
        ],
    );
    // The header `index.h` keeps the name of its Markdown page.
    assert_has(
        &project.read("site/API/Doors/Floor/index-2.html"),
        &["<p>A portal in the floor.</p>", "href=\"index.html\""],
    );
}

/// The first tree of classes after `start`, with brackets for its lists and parentheses for what is folded.
fn tree_after(html: &str, start: &str) -> String {
    let (_, rest) = html.split_once(start).unwrap();
    let (_, rest) = rest.split_once("<div class=\"api-tree\">").unwrap();
    let mut parts = Vec::new();
    for piece in rest.split_once("</div>").unwrap().0.split('<').skip(1) {
        let (tag, text) = piece.split_once('>').unwrap();
        parts.push(match tag {
            "ul" => "[",
            "/ul" => "]",
            "details" => "(",
            "/details" => ")",
            _ => text.trim(),
        });
    }
    parts.retain(|part| !part.is_empty());
    parts.join(" ")
}

#[test]
fn a_class_has_a_tree_of_its_family_in_cpp_and_blueprint() {
    let project = published("");
    let below = "[ AHatch BP_Door Blueprint [ BP_Gate Blueprint ] ]";
    let portal = project.read("site/API/Doors/Portal.html");
    assert_eq!(
        tree_after(&portal, "id=\"aportal-class\""),
        format!("[ AActor [ APortal {below} ] ]")
    );
    let door = project.read("site/API/Blueprints/Game/BP_Door.html");
    assert_eq!(
        tree_after(&door, "<h1"),
        "[ AActor [ APortal [ BP_Door [ BP_Gate Blueprint ] ] ] ]"
    );
    let all = project.read("site/API/class-hierarchy.html");
    assert_eq!(tree_after(&all, ">AActor<"), format!("[ APortal {below} ]"));
}

#[test]
fn a_large_family_is_folded_and_counted_and_a_circle_ends() {
    let mut header = "struct FTop {}; struct FHen : FEgg {}; struct FEgg : FHen {};".to_owned();
    for child in 0..9 {
        header.push_str(&format!("struct F{child} : FTop {{}};\n"));
    }
    for grandchild in 0..50 {
        header.push_str(&format!("struct FLow{grandchild} : F1 {{}};\n"));
    }
    let project = Project::new(&[
        ("G.uproject", "{}"),
        ("pet.toml", ""),
        ("Source/G/Kin.h", &header),
    ]);
    project.ok(&["site"]);
    assert_links_hold(&project);
    let page = project.read("site/api/G/Kin.html");
    assert_eq!(
        tree_after(&page, "id=\"ftop-struct\""),
        "[ FTop [ F0 F1 50 subclasses F2 F3 F4 F5 ( 3 more [ F6 F7 F8 ] ) ] ]"
    );
    assert_eq!(
        tree_after(&page, "id=\"fhen-struct\""),
        "[ FEgg [ FHen [ FEgg [ FHen ] ] ] ]"
    );
}

#[test]
fn a_path_inside_a_value_is_a_link() {
    let project = family();
    project.write("pet.toml", SETTINGS);
    let mut user = Blueprint::new(UE_5_4, "BP_Wall", "/Script/Engine.Actor");
    let fields = vec![
        ("Door", Stored::Name("/Game/BP_Door.BP_Door_C")),
        ("Frame", Stored::Name("/Script/Doors.Portal")),
        ("Mesh", Stored::Name("/Game/SM_Wall")),
    ];
    user.defaults = vec![("Opening", Stored::Struct("Opening", fields))];
    project.write("Content/BP_Wall.uasset", user.finish());
    project.ok(&["site"]);
    assert_has(
        &project.read("site/API/Blueprints/Game/BP_Wall.html"),
        &[
            "(Door=<a href=\"BP_Door.html\">/Game/BP_Door</a>, ",
            "Portal.html#aportal-class\">/Script/Doors.Portal</a>, Mesh=/Game/SM_Wall)",
        ],
    );
}

#[test]
fn what_is_excluded_has_no_page_no_link_and_no_mention_by_its_parent() {
    let hidden = "[site]\nexclude = [\"Source/Doors/Floor\", \"Content/Yard/*.uasset\"]\n";
    let project = published(hidden);
    assert_links_hold(&project);
    for name in files_under(&project.path("site")) {
        let text = project.read(&format!("site/{name}"));
        let is_named = ["Hatch", "BP_Gate"].iter().any(|it| text.contains(it));
        assert!(!is_named, "{name} names it");
        assert!(!name.contains("Floor") && !name.contains("Yard"), "{name}");
    }

    let parents = "[site]\nexclude = [\"**/Portal.h\", \"**/BP_Door.uasset\"]\n";
    let project = published(parents);
    assert_links_hold(&project);
    let hatch = project.read("site/API/Doors/Floor/Hatch.html");
    assert_has(&hatch, &["<li><code>APortal</code><ul><li><b><code>AHatch"]);
    assert!(!hatch.contains("Width"));
}

#[test]
fn tags_are_a_tree_with_their_uses_and_console_variables_are_listed() {
    let tags = "[/Script/GameplayTags.GameplayTagsSettings]\n\
        +GameplayTagList=(Tag=\"Door.State.Open\",DevComment=\"Ajar <b>or</b> wide.\")\n\
        +GameplayTagList=(Tag=\"Door-Bell\")\n\
        +GameplayTagList=(Tag=\"Door.Key\")\n";
    let code = "static TAutoConsoleVariable<float> CVarSpeed(\
        TEXT(\"door.Speed\"), 1.5f, TEXT(\"0: <still>\\n1: slow\"), ECVF_Cheat);";
    let project = Project::new(&[
        ("G.uproject", "{}"),
        ("pet.toml", ""),
        ("Config/DefaultGameplayTags.ini", tags),
        ("Source/G/Speed.cpp", code),
    ]);
    let mut user = Blueprint::new(UE_5_4, "BP_Bell", "/Script/Engine.Actor");
    let tag = vec![("TagName", Stored::Name("Door.Key"))];
    user.defaults = vec![("Rings", Stored::Struct("GameplayTag", tag))];
    project.write("Content/BP_Bell.uasset", user.finish());
    project.ok(&["site"]);
    assert_links_hold(&project);

    let page = project.read("site/api/gameplay-tags.html");
    let (_, tree) = page.split_once("<ul class=\"api-tags\">").unwrap();
    let mut shape = String::new();
    for tag in tree.split_once("<nav").map_or(tree, |it| it.0).split('<') {
        match tag.split_once("id=\"tag.") {
            Some((_, rest)) => shape.extend([" ", rest.split_once('"').unwrap().0]),
            None if tag.starts_with("ul>") => shape.push_str(" ["),
            None if tag.starts_with("/ul>") => shape.push_str(" ]"),
            None => {}
        }
    }
    let wanted = " door [ door.key door.state [ door.state.open ] ] door-bell ]";
    assert_eq!(shape, wanted);
    let user = "<a href=\"Blueprints/Game/BP_Bell.html\">BP_Bell</a></code></dt><dd>Rings";
    assert_has(&page, &["Ajar", "Config/DefaultGameplayTags.ini", user]);
    assert_has(
        &project.read("site/api/console-variables.html"),
        &[
            "id=\"console.door.speed\"",
            "<code>float</code> = <code>1.5f</code>",
            "0: &lt;still&gt;\n1: slow",
            "Source/G/Speed.cpp",
        ],
    );
}

//! `pet lsp`, as an editor sees it. In a text, `‸` marks the cursor.

mod answers;
mod client;
mod diagnostics;
mod hardship;
mod neovim;

use crate::project::Project;

const DOOR: &str = "\
UCLASS()
class ADoor : public AActor {
  GENERATED_BODY()
public:
  ADoor();
  /** Swings it wide.
   * @param Speed How fast. */
  UFUNCTION(BlueprintCallable)
  void Swing(float Speed);
  int32 Hinges = 2;
};
class AGate : public ADoor {};
namespace Inn::Cellar { struct FCask {}; }
";

const DOOR_CPP: &str = "\
// @pdoc
// id: creaking
// tags: [sound]
// vocabulary: {Creak: The sound of a dry hinge.}
// @endp
void ADoor::Swing(float Speed) {
  // snippet creak
  Play(Creak);
  // end snippet
}
";

/// A small Unreal project with something of each kind that a template can name.
fn inn() -> Project {
    Project::new(&[
        ("pet.toml", "[vars]\nkeeper = \"Ada\"\n"),
        ("Inn.uproject", "{}"),
        ("Source/Inn/Door.h", DOOR),
        ("Source/Inn/Door.cpp", DOOR_CPP),
        (
            "menu.json",
            r#"{"drinks": [{"name": "Ale", "price": 3}], "open-from": 9, "cook": {"age": 40}}"#,
        ),
        (
            ".pet/own.rhai",
            "\n/// Makes it loud.\nfn shout(text) { text.to_upper() }\n",
        ),
        ("Config/DefaultGame.ini", "[Inn.Bar]\nStools=4\n"),
        ("rooms.xml", "<inn><room><bed/></room></inn>"),
        ("Rules.md.pet", "No singing.\n"),
    ])
}

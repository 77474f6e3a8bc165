//! The project whose site the tests use.

use crate::project::Project;

const DOOR: &str = r#"
/** A way in. </script><img src=x onerror="window.ran = true"> */
UCLASS(BlueprintType)
class ADoor : public AActor
{
    GENERATED_BODY()
public:
    ADoor();
    /** Swings it. */
    UFUNCTION(BlueprintCallable) void Open();
    UFUNCTION(BlueprintCallable) void OpenSlowly();
    UFUNCTION(BlueprintPure) float GetMaxHealth() const;
    UFUNCTION(BlueprintCallable, meta=(DisplayName="Knock Politely")) void K2_Rap();
    /** Only for C++. */
    void OilHinges();
};

UCLASS(BlueprintType)
class UChest : public UObject
{
    GENERATED_BODY()
public:
    UFUNCTION(BlueprintCallable) void Open();
    UPROPERTY(BlueprintReadOnly) ADoor* Door;
};
"#;

const GUIDE: &str = "# Guests\n\n## Breakfast\n\nPorridge is served until the candles gutter.\n\n\
    ## Crème brûlée\n\nТолько по пятницам. 甜点很好吃。\n\n## `<img src=x onerror=a()>`\n\n```\nring();\n```\n";

const TAGS: &str = "[/Script/GameplayTags.GameplayTagsList]\n\
    GameplayTagList=(Tag=\"State.Locked\",DevComment=\"\")\n";

pub const ROOMS: usize = 40;

/// Its site is built.
pub fn inn() -> Project {
    let filler = "Text.\n\n".repeat(60);
    let long = format!("# Long\n\n## One\n\n{filler}## Two\n\n{filler}## Three\n\nEnd.\n");
    let project = Project::new(&[
        ("pet.toml", ""),
        ("Inn.uproject", "{}"),
        ("Source/Inn/Inn.Build.cs", ""),
        ("Source/Inn/Door.h", DOOR),
        ("Config/Tags/Inn.ini", TAGS),
        ("README.md", "# Inn\n"),
        ("Guests #1.md", GUIDE),
        ("Long.md", &long),
    ]);
    for room in 0..ROOMS {
        project.write(&format!("rooms/{room:02}.md"), format!("# Room {room}\n"));
    }
    project.write("rooms/cellar/Wine.md", "# Wine\n");
    project.ok(&["site"]);
    project
}

use super::*;

fn redirects(lines: &str) -> Redirects {
    let mut config = Config::default();
    config.add(lines, false);
    let mut redirects = Redirects::default();
    redirects.add(&config);
    redirects
}

#[test]
fn a_class_is_redirected_once_by_the_most_precise_line() {
    let redirects = redirects(
        r#"[CoreRedirects]
+ClassRedirects=(OldName="Lamp",NewName="Torch")
+ClassRedirects=(OldName="/Script/Inn.Lamp",NewName="/Script/Light.Lantern")
+ClassRedirects=(OldName="Torch",NewName="Flare")
+ClassRedirects=(OldName="Wick",NewName="Fuse",InstanceOnly=true)
+PackageRedirects=(OldName="/Wax/",NewName="/Tallow/",MatchSubstring=true)
[/Script/Engine.Engine]
+ActiveGameNameRedirects=(OldGameName="TP_Game",NewGameName="/Script/Inn")
+ActiveGameNameRedirects=(OldGameName="/Script/TP_Game",NewGameName="/Script/Inn")
+ActiveClassRedirects=(OldClassName="TP_Hero",NewClassName="Keeper")
"#,
    );
    let cases = [
        ("/Script/Inn.Lamp", Some("/Script/Light.Lantern")),
        ("/Script/Cave.lamp", Some("/Script/Cave.Torch")),
        ("/Script/Inn.Wick", None),
        ("/Script/TP_Game.TP_Hero", Some("/Script/Inn.Keeper")),
        ("/Script/TP_Game.Mode", Some("/Script/Inn.Mode")),
        ("/Wax/BP_A.BP_A_C", Some("/Tallow/BP_A.BP_A_C")),
    ];
    for (stored, now) in cases {
        assert_eq!(redirects.object(stored).as_deref(), now, "{stored}");
    }
}

#[test]
fn a_member_is_found_under_either_name_of_its_class_and_may_move() {
    let redirects = redirects(
        r#"[CoreRedirects]
+ClassRedirects=(OldName="Lamp",NewName="Lantern")
+PropertyRedirects=(OldName="Lamp.Oil",NewName="Lamp.Fuel")
+PropertyRedirects=(OldName="/Script/Inn.Lantern.Size",NewName="Capacity")
+FunctionRedirects=(OldName="Lamp.Trim",NewName="/Script/Tools.Wicks.Cut")
"#,
    );
    let shown = |moved: Option<Moved>| moved.map(|it| format!("{} {}", it.owner, it.name));
    let lamp = "/Script/Inn.Lamp";
    let expected = [
        (redirects.property(lamp, "Oil"), "/Script/Inn.Lantern Fuel"),
        (
            redirects.property(lamp, "Size"),
            "/Script/Inn.Lantern Capacity",
        ),
        (redirects.function(lamp, "Trim"), "/Script/Tools.Wicks Cut"),
    ];
    for (moved, now) in expected {
        assert_eq!(shown(moved).as_deref(), Some(now));
    }
    assert!(redirects.property("/Script/Inn.Stove", "Oil").is_none());
    assert!(redirects.function(lamp, "Oil").is_none());
}

#[test]
fn an_enum_and_its_values_are_renamed() {
    let redirects = redirects(
        r#"[CoreRedirects]
+EnumRedirects=(OldName="EOil",NewName="/Script/Inn.EFuel",ValueChanges=(("EOil::Fish","EFuel::Whale")))
+EnumRedirects=(OldName="/Script/Inn.EFuel",ValueChanges=(("Nut","Olive"),("Fat","Tallow")))
"#,
    );
    let cases = [
        ("EOil::Fish", Some("EFuel::Whale")),
        ("EOil::Nut", Some("EFuel::Olive")),
        ("EOil::Gas", Some("EFuel::Gas")),
        ("EFuel::Fat", Some("EFuel::Tallow")),
        ("EFuel::Gas", None),
    ];
    for (stored, now) in cases {
        assert_eq!(redirects.enum_value(stored).as_deref(), now, "{stored}");
    }
}

//! Which assets are art, whose values pet leaves unread.
//!
//! A class of settings can have any name, so the list is of art, and only of the engine's own.

/// The engine's modules whose every asset is art.
const MODULES: [&str; 16] = [
    "ChaosCaching",
    "ChaosClothAssetEngine",
    "ControlRig",
    "DatasmithContent",
    "GeometryCache",
    "GeometryCollectionEngine",
    "HairStrandsCore",
    "IKRig",
    "Landscape",
    "LevelSequence",
    "MetasoundEngine",
    "Niagara",
    "NiagaraEditor",
    "Paper2D",
    "RigLogicModule",
    "TemplateSequence",
];

/// How the names start of the classes of art in the module `Engine`.
const ENGINE_CLASSES: [&str; 29] = [
    "AimOffsetBlendSpace",
    "AnimComposite",
    "AnimMontage",
    "AnimSequence",
    "AnimStreamable",
    "AnimatedSparseVolumeTexture",
    "BlendSpace",
    "CameraAnim",
    "CurveLinearColorAtlas",
    "Font",
    "HLODProxy",
    "LightMap",
    "MapBuildDataRegistry",
    "Material",
    "ParticleSystem",
    "PhysicsAsset",
    "PoseAsset",
    "ShadowMap",
    "SkeletalMesh",
    "Skeleton",
    "SoundWave",
    "StaticMesh",
    "StaticSparseVolumeTexture",
    "SubUVAnimation",
    "Texture",
    "VectorField",
    "VirtualTexture",
    "VolumeTexture",
    "World",
];

/// Settings whose names start as those of art do.
const EXCEPTIONS: [&str; 2] = ["MaterialParameterCollection", "SkeletalMeshLODSettings"];

/// `class` is a path: `/Script/Engine.Texture2D`.
pub fn is_art(class: &str) -> bool {
    let native = class.strip_prefix("/Script/");
    match native.and_then(|rest| rest.split_once('.')) {
        Some(("Engine", name)) => {
            ENGINE_CLASSES.iter().any(|art| name.starts_with(art)) && !EXCEPTIONS.contains(&name)
        }
        Some((module, _)) => MODULES.contains(&module),
        None => false,
    }
}

//! The structs that the engine stores in a binary form of their own, and text.

use super::input::{Input, Result, size};
use super::properties::{Decoder, UNKNOWN, float};
use super::tags::MAX_DEPTH;
use super::values::{Instance, Struct, Undecoded, class_name};
use super::versions::{editor, fortnite_main, ue4, ue5};
use crate::data::Value;

/// What an instanced struct of UE 5.0 to 5.2 starts with.
const INSTANCED_STRUCT_MARK: u32 = 0xABAB_ABAB;

#[derive(Clone, Copy)]
enum Scalar {
    Byte,
    Int,
    Single,
    /// A double from UE 5 on.
    Real,
}

/// The fields of a struct that is only numbers of one kind.
fn layout(name: &str) -> Option<(Scalar, &'static str)> {
    Some(match name {
        "Vector2D" => (Scalar::Real, "X Y"),
        "Vector" => (Scalar::Real, "X Y Z"),
        "Vector4" | "Quat" | "Plane" => (Scalar::Real, "X Y Z W"),
        "Rotator" => (Scalar::Real, "Pitch Yaw Roll"),
        "Matrix" => (
            Scalar::Real,
            "M00 M01 M02 M03 M10 M11 M12 M13 M20 M21 M22 M23 M30 M31 M32 M33",
        ),
        "Vector2f" | "DeprecateSlateVector2D" => (Scalar::Single, "X Y"),
        "Vector3f" => (Scalar::Single, "X Y Z"),
        "Vector4f" | "Quat4f" | "Plane4f" => (Scalar::Single, "X Y Z W"),
        "Rotator3f" => (Scalar::Single, "Pitch Yaw Roll"),
        "LinearColor" => (Scalar::Single, "R G B A"),
        "Color" => (Scalar::Byte, "B G R A"),
        "IntPoint" | "Int32Point" | "IntVector2" => (Scalar::Int, "X Y"),
        "IntVector" => (Scalar::Int, "X Y Z"),
        "IntVector4" => (Scalar::Int, "X Y Z W"),
        "NavAgentSelector" => (Scalar::Int, "PackedBits"),
        "SimpleCurveKey" => (Scalar::Single, "Time Value"),
        "FrameNumber" => (Scalar::Int, "Value"),
        "GameplayEffectVersion" => (Scalar::Byte, "Version"),
        _ => return None,
    })
}

impl Decoder<'_> {
    /// `None` for a struct that is stored as tagged properties.
    pub(super) fn native(&self, input: &mut Input, name: &str) -> Result<Option<Value>> {
        let structure = |fields: Vec<(&str, Value)>| Value::object(Struct(Value::map(fields)));
        if let Some((scalar, names)) = layout(name) {
            return self.numbers(input, scalar, names).map(structure).map(Some);
        }
        Ok(Some(match name {
            "Guid" => format!("{:032X}", input.guid()?).into(),
            "DateTime" | "Timespan" => structure(vec![("Ticks", input.i64()?.into())]),
            "Box" | "Box3f" | "Box2D" | "Box2f" => {
                let scalar = if name.ends_with('f') {
                    Scalar::Single
                } else {
                    Scalar::Real
                };
                let mut corner = || {
                    self.numbers(
                        input,
                        scalar,
                        if name.contains('2') { "X Y" } else { "X Y Z" },
                    )
                    .map(structure)
                };
                structure(vec![
                    ("Min", corner()?),
                    ("Max", corner()?),
                    ("IsValid", (input.u8()? != 0).into()),
                ])
            }
            "RichCurveKey" => {
                let modes = self.numbers(
                    input,
                    Scalar::Byte,
                    "InterpMode TangentMode TangentWeightMode",
                )?;
                let numbers = self.numbers(
                    input,
                    Scalar::Single,
                    "Time Value ArriveTangent ArriveTangentWeight LeaveTangent LeaveTangentWeight",
                )?;
                structure([modes, numbers].concat())
            }
            "PerPlatformFloat" => self.per_platform(input, |input| input.f32().map(float))?,
            "PerPlatformInt" => {
                self.per_platform(input, |input| Ok(i64::from(input.i32()?).into()))?
            }
            "PerPlatformBool" => self.per_platform(input, |input| input.flag().map(Value::from))?,
            "KeyHandleMap" => structure(Vec::new()),
            "GameplayTagContainer" => input.array(8, |input| self.package.name(input))?.into(),
            "SoftObjectPath"
            | "SoftClassPath"
            | "StringAssetReference"
            | "StringClassReference" => self.soft_path(input)?,
            "EdGraphPinType" if self.package.versions.v4 >= ue4::EDGRAPHPINTYPE_SERIALIZATION => {
                Value::object(self.pin_type(input)?)
            }
            _ => return Ok(None),
        }))
    }

    /// A struct of any type, or null.
    pub(super) fn instanced_struct(&mut self, input: &mut Input) -> Result<Value> {
        // Before UE 5.3 it has a version of its own.
        let start = input.position;
        if input.u32()? == INSTANCED_STRUCT_MARK {
            input.skip(1)?;
        } else {
            input.position = start;
        }
        let class = self.object_path(input)?;
        let size = input.u32()?;
        let Some(class) = class else {
            return input.skip(size.into()).map(|()| Value::Null);
        };
        let name = class_name(&class);
        let read = input.within(size.into(), |input| {
            let value = self.structure(input, name, None).ok();
            value.filter(|_| input.remaining() == 0)
        })?;
        let settings = match read {
            Some(ref value) if let Some(Struct(fields)) = value.as_object() => fields.clone(),
            Some(value) => Value::map([("Value", value)]),
            None => return Ok(Value::object(Undecoded(class))),
        };
        Ok(Value::object(Instance {
            class,
            settings,
            path: None,
            is_inherited: false,
        }))
    }

    /// `Default`, then the value of each platform that has its own.
    fn per_platform(
        &self,
        input: &mut Input,
        value: fn(&mut Input) -> Result<Value>,
    ) -> Result<Value> {
        input.skip(size::BOOL)?; // Whether it is cooked
        let mut fields = vec![("Default".into(), value(input)?)];
        fields.extend(input.array(size::NAME, |input| {
            Ok((self.package.name(input)?, value(input)?))
        })?);
        Ok(Value::object(Struct(Value::map(fields))))
    }

    fn numbers(
        &self,
        input: &mut Input,
        scalar: Scalar,
        names: &'static str,
    ) -> Result<Vec<(&'static str, Value)>> {
        let mut number = || match scalar {
            Scalar::Byte => input.u8().map(|byte| i64::from(byte).into()),
            Scalar::Int => input.i32().map(|number| i64::from(number).into()),
            Scalar::Real if self.package.versions.v5 >= ue5::LARGE_WORLD_COORDINATES => {
                input.f64().map(Value::from)
            }
            Scalar::Single | Scalar::Real => input.f32().map(float),
        };
        names.split(' ').map(|name| Ok((name, number()?))).collect()
    }

    pub(super) fn soft_path(&self, input: &mut Input) -> Result<Value> {
        let path = match self.soft_paths.is_empty() {
            true => self.package.soft_path(input)?,
            false => self
                .soft_paths
                .get(input.u32()? as usize)
                .ok_or(UNKNOWN)?
                .clone(),
        };
        Ok(Some(path).filter(|path| !path.is_empty()).into())
    }

    /// The source string of a localised text.
    pub(super) fn text(&self, input: &mut Input, depth: usize) -> Result<String> {
        let versions = &self.package.versions;
        let may_be_invariant =
            versions.editor >= editor::CULTURE_INVARIANT_TEXT_SERIALIZATION_KEY_STABILITY;
        input.skip(4)?;
        match input.i8()? {
            -1 if may_be_invariant && input.flag()? => input.string(),
            -1 => Ok(String::new()),
            0 => {
                input.skip_string().and_then(|()| input.skip_string())?;
                let source = input.string()?;
                if versions.fortnite_main >= fortnite_main::ADD_DEV_NOTES_TO_FTEXT {
                    input.skip_string().map(|()| source)
                } else {
                    Ok(source)
                }
            }
            kind @ (1 | 2) if depth < MAX_DEPTH => {
                let mut text = self.text(input, depth + 1)?;
                for position in 0..input.count(1)? {
                    let name = if kind == 1 {
                        input.string()?
                    } else {
                        position.to_string()
                    };
                    let (field, argument) =
                        (format!("{{{name}}}"), self.text_argument(input, depth)?);
                    if position > 100
                        || text.matches(&field).count().saturating_mul(argument.len()) + text.len()
                            > 1 << 16
                    {
                        return Err(UNKNOWN);
                    }
                    text = text.replace(&field, &argument);
                }
                Ok(text)
            }
            // A number. Its digits are kept, and the way to write them is not.
            4 if depth < MAX_DEPTH => {
                let number = self.text_argument(input, depth)?;
                self.skip_number_format(input)?;
                input.skip_string()?; // The culture
                Ok(number)
            }
            // The text itself is in a string table, another asset.
            11 => Ok(format!(
                "LOCTABLE(\"{}\", \"{}\")",
                self.package.name(input)?,
                input.string()?
            )),
            _ => Err(UNKNOWN),
        }
    }

    fn skip_number_format(&self, input: &mut Input) -> Result<()> {
        if !input.flag()? {
            return Ok(());
        }
        let version = self.package.versions.editor;
        let has_sign = version >= editor::ADDED_ALWAYS_SIGN_NUMBER_FORMATTING_OPTION;
        input.skip_if(has_sign, size::BOOL)?;
        // Grouping, the way to round, and the least and most digits on each side of the point.
        input.skip(size::BOOL + 1 + 4 * size::INT32)
    }

    fn text_argument(&self, input: &mut Input, depth: usize) -> Result<String> {
        match input.u8()? {
            0 => input.i64().map(|number| number.to_string()),
            1 => input.u64().map(|number| number.to_string()),
            2 => input.f32().map(|number| number.to_string()),
            3 => input.f64().map(|number| number.to_string()),
            4 => self.text(input, depth + 1),
            _ => Err(UNKNOWN),
        }
    }
}

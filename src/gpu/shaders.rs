//! The linked source of each file in `shaders/`, named as the file.

pub struct Shader {
    pub name: &'static str,
    pub source: &'static str,
}

include!(concat!(env!("OUT_DIR"), "/shaders.rs"));

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{scenes::SCENES, settings::uniform};
    use naga::{back::glsl, valid};

    fn validate(source: &str) -> Result<(naga::Module, valid::ModuleInfo), String> {
        let module = naga::front::wgsl::parse_str(source).map_err(|e| e.emit_to_string(source))?;
        let mut validator =
            valid::Validator::new(valid::ValidationFlags::all(), valid::Capabilities::empty());
        let info = validator.validate(&module).map_err(|e| e.emit_to_string(source))?;
        Ok((module, info))
    }

    #[test]
    fn every_shader_validates_and_translates_to_glsl_es_300() {
        for shader in ALL {
            // A shader needs only the rows of the scenes that use it.
            let tries: Vec<_> = SCENES
                .iter()
                .map(|scene| validate(&(uniform::declaration(scene.table) + shader.source)))
                .collect();
            let Some((module, info)) = tries.iter().flatten().next() else {
                let errors: Vec<_> = tries.into_iter().filter_map(Result::err).collect();
                panic!("{}:\n{}", shader.name, errors.join("\n"));
            };
            assert!(!module.entry_points.is_empty(), "{}", shader.name);
            for entry in &module.entry_points {
                let only = Some((entry.stage, entry.name.as_str()));
                let (module, info) = naga::back::pipeline_constants::process_overrides(
                    module,
                    info,
                    only,
                    &Default::default(),
                )
                .unwrap();
                let version = glsl::Version::Embedded { version: 300, is_webgl: true };
                let options = glsl::Options { version, ..Default::default() };
                let pipeline = glsl::PipelineOptions {
                    shader_stage: entry.stage,
                    entry_point: entry.name.clone(),
                    multiview: None,
                };
                let mut source = String::new();
                glsl::Writer::new(&mut source, &module, &info, &options, &pipeline, Default::default())
                    .and_then(|mut writer| writer.write())
                    .unwrap_or_else(|error| panic!("{} {}: {error}", shader.name, entry.name));
                assert!(source.starts_with("#version 300 es"));
            }
        }
    }
}

image: {tag: v2, scale: 1.10}
stages: [build, test]

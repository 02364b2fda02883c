"""What is shown: scenes, cameras and objects. State only, no OpenGL."""

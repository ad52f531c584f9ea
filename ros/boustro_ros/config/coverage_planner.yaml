# A made-up field with a shed, flown at 4 m. In RViz, publish two points to plan between them.
sweep_distance: 3
wall_distance: 1
cost: time
speed: 3
acceleration: 1
turns: smooth
set_start_goal_from_rviz: true

polygon:
  header: {frame_id: world}
  polygon:
    hull:
      points: [{x: 0, y: 0, z: 4}, {x: 60, y: 0}, {x: 66, y: 36}, {x: 0, y: 42}]
    holes:
      - points: [{x: 24, y: 14}, {x: 36, y: 14}, {x: 36, y: 23}, {x: 24, y: 23}]
